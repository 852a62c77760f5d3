package trace_test

import (
	"context"
	"io"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/trace"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var (
	_ = []trace.Format{trace.JSONLines, trace.Text}
	_ = []trace.Request{trace.Edit, trace.Nothing, trace.Play, trace.Quit}
)

var (
	_ func(ast.Node) ast.Span                                         = trace.AsShown
	_ func() []trace.Command                                          = trace.Commands
	_ func(ast.Node) ast.Span                                         = trace.InFile
	_ func(string) bool                                               = trace.IsLesson
	_ func(*trace.Document, int, machine.Limits) *trace.Session       = trace.NewSession
	_ func(string, *syntax.Language) (*trace.Document, error)         = trace.Open
	_ func(string, []byte, *syntax.Language) (*trace.Document, error) = trace.Read
	_ func(error) string                                              = trace.Report
	_ func(machine.Event) string                                      = trace.RuleName
)

var (
	_ *[]string         = &new(trace.Answer).Lines
	_ *bool             = &new(trace.Answer).Moved
	_ *[]string         = &new(trace.Answer).Notes
	_ *[]machine.Reason = &new(trace.Answer).Reasons
	_ *trace.Request    = &new(trace.Answer).Request
)

var (
	_ *int                           = &new(trace.Breakpoint).Number
	_ *bool                          = &new(trace.Breakpoint).Disabled
	_ *[]ast.Node                    = &new(trace.Breakpoint).Nodes
	_ func(*trace.Breakpoint) string = (*trace.Breakpoint).String
)

var (
	_ *string = &new(trace.Command).Name
	_ *string = &new(trace.Command).Args
	_ *string = &new(trace.Command).Help
)

var (
	_ **syntax.File                              = &new(trace.Document).File
	_ *string                                    = &new(trace.Document).Path
	_ func(*trace.Document, string) (int, error) = (*trace.Document).Entry
	_ func(*trace.Document) bool                 = (*trace.Document).NeedsChoice
)

var _ = (*uint8)(new(trace.Format))

var (
	_ *string = &new(trace.Mark).Name
	_ *string = &new(trace.Mark).Note
	_ *int64  = &new(trace.Mark).Step
)

var (
	_ func(*trace.Outline, ast.Node) bool                  = (*trace.Outline).Breakable
	_ func(*trace.Outline, ast.Span, trace.Spans) ast.Node = (*trace.Outline).FirstIn
	_ func(*trace.Outline, int, trace.Spans) ast.Node      = (*trace.Outline).Innermost
	_ func(*trace.Outline, ast.Node) ast.Node              = (*trace.Outline).Parent
	_ func(*trace.Outline, ast.Node) ast.Node              = (*trace.Outline).Settle
)

var _ = (*func(step int64) bool)(new(trace.Pulse))

var (
	_ *trace.Runner                                                                     = &new(trace.REPL).Runner
	_ **syntax.Language                                                                 = &new(trace.REPL).Language
	_ func(trace.REPL, context.Context, *ast.Program) error                             = trace.REPL.Derive
	_ func(trace.REPL, context.Context, *ast.Program, trace.Format, int64, int64) error = trace.REPL.Export
	_ func(trace.REPL, context.Context, *ast.Program) error                             = trace.REPL.Run
	_ func(*trace.REPL)                                                                 = (*trace.REPL).Discard
	_ func(*trace.REPL) *trace.Document                                                 = (*trace.REPL).Last
	_ func(*trace.REPL, context.Context, string, bool, func(error))                     = (*trace.REPL).Line
	_ func(*trace.REPL) bool                                                            = (*trace.REPL).Unfinished
)

var _ = (*uint8)(new(trace.Request))

var (
	_ *io.Writer                                                                          = &new(trace.Runner).Out
	_ *machine.Limits                                                                     = &new(trace.Runner).Limits
	_ *bool                                                                               = &new(trace.Runner).NoSleep
	_ *func(step int64)                                                                   = &new(trace.Runner).Progress
	_ func(trace.Runner, context.Context, *ast.Program) error                             = trace.Runner.Derive
	_ func(trace.Runner, context.Context, *ast.Program, trace.Format, int64, int64) error = trace.Runner.Export
	_ func(trace.Runner, context.Context, *ast.Program) error                             = trace.Runner.Run
)

var (
	_ func(*trace.Session, context.Context, []string, io.Writer) error = (*trace.Session).Batch
	_ func(*trace.Session) bool                                        = (*trace.Session).Beat
	_ func(*trace.Session) []*trace.Breakpoint                         = (*trace.Session).Breakpoints
	_ func(*trace.Session, string) []string                            = (*trace.Session).Complete
	_ func(*trace.Session, string, trace.Pulse) (trace.Answer, error)  = (*trace.Session).Do
	_ func(*trace.Session) (*trace.Document, int)                      = (*trace.Session).Document
	_ func(*trace.Session) (int64, bool)                               = (*trace.Session).Length
	_ func(*trace.Session) string                                      = (*trace.Session).LessonPath
	_ func(*trace.Session) int                                         = (*trace.Session).Level
	_ func(*trace.Session) *machine.Machine                            = (*trace.Session).Machine
	_ func(*trace.Session) *trace.Mark                                 = (*trace.Session).MarkHere
	_ func(*trace.Session) []trace.Mark                                = (*trace.Session).Marks
	_ func(*trace.Session) *trace.Outline                              = (*trace.Session).Outline
	_ func(*trace.Session) *ast.Program                                = (*trace.Session).Program
	_ func(*trace.Session, []byte, trace.Pulse) (trace.Answer, error)  = (*trace.Session).Replace
	_ func(*trace.Session, ast.Node) string                            = (*trace.Session).Target
	_ func(*trace.Session) bool                                        = (*trace.Session).Unsaved
	_ func(*trace.Session, machine.Subject) trace.Answer               = (*trace.Session).Why
)

var _ = (*func(ast.Node) ast.Span)(new(trace.Spans))

var (
	_ *string                                    = &new(trace.Mark).Title
	_ *bool                                      = &new(trace.Survey).IsOnTerminal
	_ func(*trace.Session) (trace.Answer, error) = (*trace.Session).Rescue
)
