package widget

import (
	"slices"

	"paso/syntax/words"
	"paso/tui/internal/canvas"
)

// A Hint names keys or signs, and says what they do or mean.
type Hint = struct {
	Keys string
	Does words.ID
}

// wordlikeKeys are the letters that are also words in some locale: unquoted, "y por qué" reads as "and why".
var wordlikeKeys = []string{"a", "e", "o", "u", "y"}

// HintLine draws hints side by side, for a footer.
func HintLine(l words.Locale, hints ...Hint) (line canvas.Line) {
	for _, h := range hints {
		if slices.Contains(wordlikeKeys, h.Keys) {
			h.Keys = l.Say("key.wordlike", h.Keys)
		}
		line = line.Add(canvas.Accent, " "+h.Keys).Add(canvas.Dim, " "+l.Say(h.Does)+" ")
	}
	return line
}
