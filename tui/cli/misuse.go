package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"paso/syntax/words"
)

// misuse adds to a mistake a pointer to the command's help.
func misuse(cmd *cobra.Command, mistake error) error {
	return words.New("cli.see-help", mistake, cmd.CommandPath())
}

// flagMistake translates one of pflag's errors.
func flagMistake(err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		if letters := unknown.GetSpecifiedShortnames(); letters != "" {
			return words.New("cli.unknown-flag", "-"+string([]rune(letters)[0]))
		}
		return words.New("cli.unknown-flag", "--"+unknown.GetSpecifiedName())
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return words.New("cli.flag-needs-value", "--"+bare.GetFlag().Name)
	}
	if malformed, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return words.New("cli.flag-syntax", malformed.GetSpecifiedFlag())
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		name, value := "--"+invalid.GetFlag().Name, strconv.Quote(invalid.GetValue())
		if mistake, ok := errors.AsType[words.Message](err); ok {
			return mistake
		}
		switch {
		case errors.Is(err, strconv.ErrRange):
			return words.New("cli.out-of-range", name, value)
		case invalid.GetFlag().Value.Type() == "bool":
			return words.New("cli.not-boolean", name, value)
		case isInteger(invalid.GetFlag()):
			return words.New("cli.not-integer", name, value)
		}
	}
	return err
}

func atMost(count int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) > count {
			return misuse(cmd, words.New("cli.extra-argument", strconv.Quote(args[count])))
		}
		return nil
	}
}
