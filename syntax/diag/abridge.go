package diag

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Abridge is Elide for program text that has no tree. It cuts between words where it can, and closes the brackets and
// quotes that are open at the cut.
func Abridge(text string, limit int) string {
	if Elide(text, limit) == text {
		return text
	}
	var closers []rune
	var previous rune
	anywhere, betweenWords, count, escaped := "…", "", 0, false
	for i, r := range text {
		if count+1+len(closers) > limit {
			break
		}
		closing := slices.Clone(closers)
		slices.Reverse(closing)
		if !escaped {
			anywhere = text[:i] + "…" + string(closing)
		}
		if !escaped && i > 0 && !inWord(previous) {
			betweenWords = anywhere
		}
		closers, escaped = follow(closers, r, escaped)
		previous = r
		count++
	}
	if 2*utf8.RuneCountInString(betweenWords) < limit {
		return anywhere
	}
	return betweenWords
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// follow updates the stack of awaited closers for one more character, and reports whether that character escapes the
// next.
func follow(closers []rune, r rune, escaped bool) (awaited []rune, escapes bool) {
	const openers, closing = `([{"'`, `)]}"'`
	var innermost rune
	if len(closers) > 0 {
		innermost = closers[len(closers)-1]
	}
	switch opener := strings.IndexRune(openers, r); {
	case escaped:
	case r == innermost && len(closers) > 0:
		return closers[:len(closers)-1], false
	case innermost == '"' || innermost == '\'':
		return closers, r == '\\'
	case opener >= 0:
		return append(closers, rune(closing[opener])), false
	}
	return closers, false
}
