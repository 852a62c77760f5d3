package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/words"
)

// Visible escapes every character that a terminal would obey or hide, so that a program's text is safe to print. The
// result is a single line.
func Visible(text string) string {
	if isPlain(text) || utf8.ValidString(text) && !strings.ContainsFunc(text, invisible) {
		return text
	}
	var shown strings.Builder
	for _, r := range text {
		switch {
		case !invisible(r):
			shown.WriteRune(r)
		case r == '\n':
			shown.WriteString(`\n`)
		case r == '\t':
			shown.WriteString(`\t`)
		case r < 0x100:
			fmt.Fprintf(&shown, `\x%02x`, r)
		default:
			fmt.Fprintf(&shown, `\u%04x`, r)
		}
	}
	return shown.String()
}

// isPlain reports whether text has only printable ASCII, arrows and the signs that draw boxes. Most texts have no more.
func isPlain(text string) bool {
	for _, r := range text {
		if (r < ' ' || r > '~') && (r < '←' || r > '✗') {
			return false
		}
	}
	return true
}

func invisible(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp)
}

// Elide shortens text to at most limit characters, ending it with "…" if it was longer.
func Elide(text string, limit int) string {
	count, cut := 0, 0
	for i := range text {
		if count < limit {
			cut = i
		} else {
			return text[:cut] + "…"
		}
		count++
	}
	return text
}

// longestSuggested bounds the quadratic work of comparing two words.
const longestSuggested = 64

// Nearest returns the candidate that word is most likely a misspelling of, or "" if none is close.
func Nearest(word string, candidates []string) string {
	if len(word) > longestSuggested {
		return ""
	}
	typed := []rune(strings.ToLower(word))
	best, fewest := "", (len(typed)+1)/3+1
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > longestSuggested {
			continue
		}
		if n := edits(typed, []rune(strings.ToLower(candidate))); n < fewest {
			best, fewest = candidate, n
		}
	}
	return best
}

// Suggestion returns a hint that offers the Nearest candidate, or the zero message if no candidate is close.
func Suggestion(word string, candidates []string) words.Message {
	if near := Nearest(word, candidates); near != "" {
		return words.New("common.did-you-mean", near)
	}
	return words.Message{}
}

// edits counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func edits(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, row[j]+1, old[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
