package tui_test

import (
	"io"
	"time"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var (
	_ func(time.Duration) *tui.Progress = tui.NewProgress
	_ func(*trace.REPL) error           = tui.REPL
	_ func(tui.Options) error           = tui.Run
	_ func() io.Writer                  = tui.Stdout
)

var (
	_ **trace.Document = &new(tui.Options).Document
	_ *string          = &new(tui.Options).Entry
	_ *[]string        = &new(tui.Options).Commands
	_ *machine.Limits  = &new(tui.Options).Limits
	_ *bool            = &new(tui.Options).Present
	_ *bool            = &new(tui.Options).ASCII
	_ *bool            = &new(tui.Options).AskTerms
)

var (
	_ func(*tui.Progress, io.Writer) io.Writer = (*tui.Progress).Around
	_ func(*tui.Progress)                      = (*tui.Progress).Clear
	_ func(*tui.Progress, int64)               = (*tui.Progress).Show
)

var (
	_ func(tui.Options, string, *syntax.Language, error) error = tui.RunOnceMended
	_ func() io.Writer                                         = tui.Stderr
)

var (
	_ *machine.Schedule                               = &new(tui.Options).Schedule
	_ *trace.Setup                                    = &new(tui.Options).Setup
	_ *func(*trace.Document) (*trace.Document, error) = &new(tui.Options).Prepare
	_ *words.Locale                                   = &new(tui.Options).Locale
	_ *bool                                           = &new(tui.Options).Quiz
)

var (
	_ *words.Locale                                    = &new(tui.Progress).Locale
	_ func(*tui.Progress, *machine.Machine)            = (*tui.Progress).Follow
	_ func(*tui.Progress, trace.Runner) trace.Runner   = (*tui.Progress).Over
	_ func(*tui.Progress, tui.Options) trace.Publisher = (*tui.Progress).Publisher
	_ func(*tui.Progress, words.Message)               = (*tui.Progress).Tell
)
