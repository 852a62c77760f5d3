package cli

import (
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
)

func (c *cli) kernelCommand() *cobra.Command {
	var isStrict bool
	cmd := &cobra.Command{
		Use:               c.say("cli.kernel-use"),
		Short:             c.say("cli.kernel-short"),
		Long:              c.say("cli.kernel-long"),
		Example:           c.say("cli.kernel-example"),
		Args:              atMostOneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			c.semantics = trace.KernelSemantics
			if isStrict {
				c.semantics = trace.StrictKernelSemantics
			}
			program, err := c.program(cmd, args)
			if err != nil {
				return err
			}
			_, err = io.WriteString(tui.Stdout(), program.File.Text)
			return err
		},
	}
	c.sourceFlags(cmd)
	cmd.Flags().BoolVar(&isStrict, "strict", false, c.say("cli.flag-strict"))
	return cmd
}

// kernelFlag adds --kernel[=strict] to a command that runs a program.
func (c *cli) kernelFlag(cmd *cobra.Command) {
	cmd.Flags().VarPF(kernelValue{&c.semantics}, "kernel", "", c.say("cli.flag-kernel")).NoOptDefVal = "on"
	complete(cmd, "kernel", func() []string { return []string{"strict"} })
}

// A kernelValue is the value of --kernel.
type kernelValue struct{ semantics *trace.Semantics }

func (kernelValue) Type() string { return "" }

var kernelStyles = [...]string{trace.KernelSemantics: "on", trace.StrictKernelSemantics: "strict"}

func (v kernelValue) String() string { return kernelStyles[*v.semantics] }

func (v kernelValue) Set(style string) error {
	semantics := slices.Index(kernelStyles[:], style)
	if semantics <= int(trace.UsualSemantics) {
		return words.New("cli.bad-kernel-style", strconv.Quote(style))
	}
	*v.semantics = trace.Semantics(semantics)
	return nil
}
