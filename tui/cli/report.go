package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/cli/internal/system"
)

// The exit statuses.
const (
	statusFailed      = 1
	statusUsage       = 2
	statusLimit       = 3
	statusInterrupted = 130
)

// report prints an error, and raises the exit status to match.
func (c *cli) report(err error) {
	if err == nil || system.IsClosedPipe(err) {
		return
	}
	c.status = max(c.status, statusOf(err))
	if errors.As(err, new(trace.Exit)) {
		return
	}
	prefix := "paso: "
	var others []error
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		prefix, others = "", failure.Others()
	}
	_, _ = fmt.Fprintln(tui.Stderr(), prefix+trace.ReportIn(err, c.errLocale))
	for _, other := range others {
		c.report(other)
	}
}

// statusOf returns the exit status that an error calls for.
func statusOf(err error) int {
	if exit, ok := errors.AsType[trace.Exit](err); ok {
		return int(exit)
	}
	switch failure, isPositioned := errors.AsType[*diag.Error](err); {
	case errors.As(err, new(badCommand)):
		return statusUsage
	case errors.Is(err, context.Canceled):
		return statusInterrupted
	case !isPositioned || failure.Kind == diag.Syntax || failure.Kind == diag.Encoding || failure.Kind == diag.Schedule:
		return statusUsage
	case failure.Kind == diag.Limit:
		return statusLimit
	}
	return statusFailed
}

// A badCommand is the failure of a -c command, which counts as a usage error whatever its cause.
type badCommand struct{ error }

func (b badCommand) In(l words.Locale) string { return l.Explain(b.error) }

func (b badCommand) Unwrap() error { return b.error }

// A checkedWriter keeps the first error of cobra's own output, such as the help, which cobra would drop.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(text []byte) (int, error) {
	if w.err == nil {
		_, w.err = w.Writer.Write(text)
	}
	return len(text), nil
}
