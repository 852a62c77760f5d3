// Package shell quotes and unquotes command-line arguments, for Unix shells and for cmd.exe.
package shell

import (
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
)

var (
	plainWord = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[\pL\pN_./:+,@-]+$`)
	})
	// activeText matches what a Unix shell expands or escapes inside double quotes. Without it, double quotes work on
	// every system.
	activeText = regexp.MustCompile("[\"$`!]|" + `\\(\\|\n|$)`)
	// On Windows, backslashes are special only before a double quote, the closing one included.
	beforeQuote = regexp.MustCompile(`(\\*)("|$)`)
)

// Quote returns text as a single argument for this system's shell.
func Quote(text string) string {
	switch {
	case plainWord().MatchString(text):
		return text
	case runtime.GOOS == "windows":
		return windowsWord(text)
	case !activeText.MatchString(text):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// windowsWord quotes text for cmd.exe, which has no single quotes.
func windowsWord(text string) string {
	return `"` + strings.ReplaceAll(beforeQuote.ReplaceAllString(text, "$1$1$2"), `"`, `\"`) + `"`
}

// Unquote returns the arguments as a shell that knows single quotes would pass them. It also returns just the arguments
// that were quoted.
func Unquote(args []string) (texts, quoted []string) {
	for len(args) > 0 {
		last := slices.IndexFunc(args, func(arg string) bool { return strings.HasSuffix(arg, "'") })
		text, opens := strings.CutPrefix(strings.Join(args[:last+1], " "), "'")
		text = strings.TrimSuffix(text, "'")
		if !opens || strings.Contains(text, "'") {
			texts, args = append(texts, args[0]), args[1:]
			continue
		}
		texts, quoted, args = append(texts, text), append(quoted, text), args[last+1:]
	}
	return texts, quoted
}
