package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/lineedit"
	"paso/tui/internal/signals"
)

// REPL reads entries from standard input until the input ends, or SIGTERM or SIGHUP comes. An entry that fails is
// reported, and the REPL goes on. It returns an error only if it cannot read an entry or write a result.
func REPL(repl *trace.REPL) error {
	lines := lineedit.NewReader()
	defer lines.Close()
	if lines.IsInteractive() {
		fmt.Println(repl.Locale.Say("screen.repl-help"))
	}
	for signals.Status() == 0 {
		prompt := repl.Language.Name + "> "
		if repl.Unfinished() {
			prompt = strings.Repeat(".", len(prompt)-1) + " "
		}
		line, err := lines.Read(prompt)
		switch word := strings.TrimSpace(line); {
		case errors.Is(err, context.Canceled):
			repl.Discard()
		case errors.Is(err, io.EOF):
			return evaluate(repl, "", true)
		case err != nil:
			return err
		case word == ":quit" || word == ":q":
			return nil
		case word == ":debug" && repl.Last() == nil:
			report(repl.Locale, words.New("screen.no-entry"))
		case word == ":debug":
			report(repl.Locale, Run(Options{Document: repl.Last(), Limits: repl.Limits, Locale: repl.Locale}))
		case strings.HasPrefix(word, ":") && !repl.Unfinished():
			_, _ = fmt.Fprintln(Stderr(), repl.Locale.Say("screen.repl-help"))
		default:
			if err := evaluate(repl, line, word == "" && lines.IsInteractive()); err != nil {
				return err
			}
		}
	}
	return nil
}

// evaluate reports an entry's own errors, and returns only a failure to write.
func evaluate(repl *trace.REPL, line string, final bool) (unwritten error) {
	ctx, stop := signals.Interruptible()
	defer stop()
	progress := NewProgress(2 * time.Second)
	progress.Locale = repl.Locale
	defer progress.Clear()
	defer func(plain trace.Runner) { repl.Runner = plain }(repl.Runner)
	repl.Runner = progress.Over(repl.Runner)
	repl.Line(ctx, line, final, func(err error) {
		progress.Clear()
		if errors.As(err, new(*os.PathError)) {
			unwritten = err
		} else {
			report(repl.Locale, err)
		}
	})
	return unwritten
}

func report(l words.Locale, err error) {
	if err != nil {
		_, _ = fmt.Fprintln(Stderr(), trace.ReportIn(err, l))
	}
}
