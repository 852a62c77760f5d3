package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"paso/trace"
)

const replHelp = "Type a program; an unfinished one goes on over the next lines, up to an empty one.\n" +
	":debug steps through the last entry, and :quit or Ctrl-D leaves."

// REPL reads entries from standard input until it ends. A failing entry is reported, and is no error of the whole.
func REPL(repl *trace.REPL) error {
	lines := newLineReader()
	if lines.interactive() {
		fmt.Println(replHelp)
	}
	for {
		prompt := repl.Language.Name + "> "
		if repl.Unfinished() {
			prompt = strings.Repeat(".", len(prompt)-1) + " "
		}
		line, err := lines.read(prompt)
		switch word := strings.TrimSpace(line); {
		case errors.Is(err, context.Canceled):
			repl.Discard()
		case errors.Is(err, io.EOF):
			evaluate(repl, "", true)
			return nil
		case err != nil:
			return err
		case word == ":quit" || word == ":q":
			return nil
		case word == ":debug" && repl.Last() == nil:
			report(errors.New("there is no entry to debug yet"))
		case word == ":debug":
			report(Run(Options{Document: repl.Last(), Limits: repl.Limits}))
		case strings.HasPrefix(word, ":") && !repl.Unfinished():
			fmt.Fprintln(os.Stderr, replHelp)
		default:
			evaluate(repl, line, word == "" && lines.interactive())
		}
	}
}

func evaluate(repl *trace.REPL, line string, final bool) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	repl.Line(ctx, line, final, report)
}

func report(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, trace.Report(err))
	}
}
