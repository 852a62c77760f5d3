package cli

import (
	"regexp"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A decimal is an integer flag in which a leading 0 does not mean octal, since scripts pad numbers: --seed 015 is 15.
type decimal struct{ pflag.Value }

var zeroPadded = regexp.MustCompile(`^([-+]?)(?:0_?)+(\d[\d_]*)$`)

func (d decimal) Set(text string) error {
	return d.Value.Set(zeroPadded.ReplaceAllString(text, "$1$2"))
}

// readDecimals makes every integer flag of a command and its subcommands a decimal.
func readDecimals(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if isInteger(flag) {
			flag.Value = decimal{flag.Value}
		}
	})
	for _, sub := range cmd.Commands() {
		readDecimals(sub)
	}
}

func isInteger(flag *pflag.Flag) bool {
	return flag.Value.Type() == "int" || flag.Value.Type() == "int64"
}
