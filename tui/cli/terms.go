package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"paso/syntax"
	"paso/tui"
)

// termFlags adds the flags that say how terms are read and unified.
func (c *cli) termFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(&c.unification.Notation), "notation", "", c.say("terms.flag-notation"))
	cmd.Flags().StringSliceVar(&c.unification.Variables, "vars", nil, c.say("terms.flag-vars"))
	cmd.Flags().BoolVar(&c.unification.OccursCheck, "occurs-check", false, c.say("terms.flag-occurs-check"))
	complete(cmd, "notation", func() []string { return []string{string(syntax.OzTerms), string(syntax.PrologTerms)} })
	complete(cmd, "vars", func() []string { return nil })
}

// parseTerms reads the arguments of "paso unify". With no arguments, it returns an example for the screen to show while
// it asks for terms.
func (c *cli) parseTerms(args []string, isOnScreen bool) (*syntax.File, error) {
	u := c.unification
	u.Notation = syntax.TermNotation(strings.ToLower(string(u.Notation)))
	for i, name := range u.Variables {
		u.Variables[i] = strings.TrimSpace(name)
	}
	var terms []string
	for _, arg := range args {
		terms = append(terms, strings.TrimPrefix(arg, termPrefix))
	}
	switch {
	case terms != nil || !isOnScreen:
	case len(u.Variables) > 0:
		terms = []string{u.Variables[0], "1"}
	case u.Notation == syntax.PrologTerms:
		terms = []string{"f(X, g(Y))", "f(a, g(X))"}
	default:
		terms = []string{"f(X g(Y))", "f(a g(X))"}
	}
	file, err := u.ParseTerms(terms)
	if hint := keptQuotesHint(u, terms); !hint.IsZero() && err != nil {
		return nil, withHint(err, hint)
	} else if !hint.IsZero() {
		file.Note = hint
	}
	if err == nil && !isOnScreen && !file.Note.IsZero() {
		_, _ = fmt.Fprintln(tui.Stderr(), "paso: "+file.Note.In(c.errLocale))
	}
	return file, err
}

// termPrefix is put before a term that starts with a minus sign, so that cobra does not read the term as flags. No real
// argument can contain it.
const termPrefix = "\x00"

var negativeTerm = regexp.MustCompile(`^-[0-9(A-Z_ ]`)

// protectNegativeTerms returns the arguments, with termPrefix before each negative term of "paso unify".
func protectNegativeTerms(root *cobra.Command, args []string) []string {
	cmd, _, err := root.Find(args)
	if err != nil || cmd.Name() != "unify" {
		return args
	}
	takesValue := func(arg string) bool {
		flag := cmd.Flag(strings.TrimPrefix(arg, "--"))
		if len(arg) == 2 && arg[0] == '-' {
			flag = cmd.Flags().ShorthandLookup(arg[1:])
		}
		return strings.HasPrefix(arg, "-") && flag != nil && flag.NoOptDefVal == ""
	}
	args = slices.Clone(args)
	for i := 1; i < len(args); i++ {
		if negativeTerm.MatchString(args[i]) && !takesValue(args[i-1]) {
			args[i] = termPrefix + args[i]
		}
	}
	return args
}
