package cli

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"paso/syntax"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/cli/internal/shell"
)

// Windows' cmd.exe gives single quotes no meaning: it splits the quoted text at spaces, and passes the quotes on to
// paso.

var (
	plainName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[\pL\pN_]+$`)
	})
	plainAtom = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\p{Ll}[\pL\pN_]*$`)
	})
)

// longestRequoted is how many characters of a command a hint repeats.
const longestRequoted = 120

// keptQuotesHint returns a hint if the arguments of "paso unify" seem to be terms that have kept their single quotes.
func keptQuotesHint(u syntax.Unification, args []string) words.Message {
	u.Variables = nil // the variables may have kept their quotes too
	texts, quoted := shell.Unquote(args)
	// A quoted name may be a constant that the user meant to quote, unless every argument is quoted.
	isTerm := func(text string) bool {
		if plainAtom().MatchString(text) || plainName().MatchString(text) && len(quoted) < len(texts) {
			return false
		}
		_, err := u.ParseTerms([]string{text})
		return err == nil || errors.Is(err, syntax.ErrUnpaired) || len(texts) < len(args) || strings.Contains(text, "(")
	}
	if !slices.ContainsFunc(quoted, isTerm) {
		return words.Message{}
	}
	for i, text := range texts {
		texts[i] = `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
	}
	return words.New("terms.kept-quotes", diag.Visible(diag.Elide(strings.Join(texts, " "), longestRequoted)))
}

// withHint replaces the hint of an error about terms.
func withHint(err error, hint words.Message) error {
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		message, _ := failure.Words()
		failure.Reword(message, hint)
		return failure
	}
	if errors.Is(err, syntax.ErrUnpaired) {
		return words.New("parse.and-hint", words.New("terms.alone"), hint)
	}
	return words.New("parse.and-hint", err, hint)
}
