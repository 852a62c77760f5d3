package trace_test

import (
	"context"
	"io"
	"iter"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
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

var (
	_ = []any{trace.EarlierCalls, trace.OuterCalls, trace.ReturnedCall, trace.RunningCall}
	_ = []trace.Format{trace.LaTeX}
	_ = []trace.Semantics{trace.KernelSemantics, trace.StrictKernelSemantics, trace.UsualSemantics}
)

var (
	_ func(words.Locale) []trace.Command = trace.CommandsIn
	_ func() []string                    = trace.PaceNames
	_ func(error, words.Locale) string   = trace.ReportIn
)

var (
	_ **machine.WhyTree = &new(trace.Answer).Tree
	_ *[]machine.Change = &new(trace.Answer).Changes
)

var (
	_ *machine.Call = &new(trace.CallRow).Call
	_               = &new(trace.CallRow).Kind
	_ *int          = &new(trace.CallRow).Level
	_ *int64        = &new(trace.CallRow).End
	_ *string       = &new(trace.CallRow).Result
	_ *bool         = &new(trace.CallRow).IsAbandoned
	_ *bool         = &new(trace.CallRow).Folded
	_ *bool         = &new(trace.CallRow).Open
	_ *bool         = &new(trace.CallRow).Current
)

var (
	_ *int            = &new(trace.CallView).Levels
	_ *int            = &new(trace.CallView).OpenLevels
	_ *int            = &new(trace.CallView).Rows
	_ *int            = &new(trace.CallView).Children
	_ *int            = &new(trace.CallView).Callers
	_ *map[int64]bool = &new(trace.CallView).Opened
	_ *map[int64]int  = &new(trace.CallView).More
)

var (
	_ *machine.Schedule                                               = &new(trace.Document).Schedule
	_ *int64                                                          = &new(trace.Document).MaxThreads
	_ func(*trace.Document) []string                                  = (*trace.Document).InsertedPaths
	_ func(*trace.Document) bool                                      = (*trace.Document).InsertsHaveChanged
	_ func(*trace.Document) trace.Semantics                           = (*trace.Document).Semantics
	_ func(*trace.Document, ...string) (*trace.Document, error)       = (*trace.Document).WithFeeds
	_ func(*trace.Document, string, []byte) (*trace.Document, error)  = (*trace.Document).Reread
	_ func(*trace.Document, trace.Semantics) (*trace.Document, error) = (*trace.Document).WithSemantics
)

var (
	_                         = (*int)(new(trace.Exit))
	_ func(trace.Exit) string = trace.Exit.Error
)

var (
	_ *int64 = &new(trace.Lanes).From
	_ *int64 = &new(trace.Lanes).To
	_        = &new(trace.Lanes).Turns
	_        = &new(trace.Lanes).Births
	_        = &new(trace.Lanes).Wakings
)

var _ func(*trace.Outline, ast.Node) ast.Node = (*trace.Outline).EachTurn

var (
	_                                  = (*uint8)(new(trace.Pace))
	_ func(trace.Pace) ([]byte, error) = trace.Pace.MarshalText
	_ func(trace.Pace) string          = trace.Pace.String
	_ func(*trace.Pace, []byte) error  = (*trace.Pace).UnmarshalText
)

var (
	_ *func(run *trace.Session, stops iter.Seq[int64]) ([]byte, error) = &new(trace.Publisher).Draw
	_ *func(words.Message)                                             = &new(trace.Publisher).Report
	_ *bool                                                            = &new(trace.Publisher).HasQuiz
)

var (
	_ *words.Locale                                                                    = &new(trace.Runner).Locale
	_ *trace.Pace                                                                      = &new(trace.Runner).Pace
	_ *machine.Schedule                                                                = &new(trace.Runner).Schedule
	_ *io.Writer                                                                       = &new(trace.Runner).Errors
	_ *func(error)                                                                     = &new(trace.Runner).Report
	_ *func(*diag.Error)                                                               = &new(trace.Runner).Warn
	_ *func(*machine.Machine)                                                          = &new(trace.Runner).Status
	_ func(trace.Runner, context.Context, *trace.Session, []string) error              = trace.Runner.Batch
	_ func(trace.Runner, context.Context, *ast.Program, trace.Survey) ([]error, error) = trace.Runner.Survey
)

var (
	_                                       = (*uint8)(new(trace.Semantics))
	_ func(trace.Semantics) ([]byte, error) = trace.Semantics.MarshalText
	_ func(trace.Semantics) string          = trace.Semantics.String
	_ func(*trace.Semantics, []byte) error  = (*trace.Semantics).UnmarshalText
)

var (
	_ func(*trace.Session, trace.CallView, trace.Pulse) ([]trace.CallRow, bool) = (*trace.Session).CallTree
	_ func(*trace.Session, []trace.CallRow, int, trace.Pulse) bool              = (*trace.Session).DescribeCalls
	_ func(*trace.Session, string) string                                       = (*trace.Session).Displaces

	_ func(
		*trace.Session, string, trace.Pace, int64, int64, trace.Pulse,
	) (trace.Answer, error) = (*trace.Session).Export

	_ func(*trace.Session, trace.CallRow, trace.Pulse) (trace.Answer, error)       = (*trace.Session).GoToReturn
	_ func(*trace.Session, machine.Subject) trace.Answer                           = (*trace.Session).History
	_ func(*trace.Session, int64, int64, trace.Pulse) (trace.Lanes, bool)          = (*trace.Session).Lanes
	_ func(*trace.Session) trace.Pace                                              = (*trace.Session).Pace
	_ func(*trace.Session, trace.Pulse) bool                                       = (*trace.Session).PacedBeat
	_ func(*trace.Session, trace.Pulse) []machine.Question                         = (*trace.Session).Quiz
	_ func(*trace.Session, string, trace.Pulse) (trace.Answer, error)              = (*trace.Session).SaveOver
	_ func(*trace.Session, words.Locale)                                           = (*trace.Session).SetLocale
	_ func(*trace.Session, trace.Publisher)                                        = (*trace.Session).SetPublisher
	_ func(*trace.Session, io.Writer, trace.Format, int, trace.Pulse) (int, error) = (*trace.Session).WriteQuiz
)

var (
	_ *map[string]string                                                           = &new(trace.Setup).Links
	_ *[]string                                                                    = &new(trace.Setup).Arguments
	_ *[]string                                                                    = &new(trace.Setup).Readable
	_ *string                                                                      = &new(trace.Setup).InputFile
	_ *io.Reader                                                                   = &new(trace.Setup).Input
	_ func(trace.Setup, string, *syntax.Language) (*trace.Document, error)         = trace.Setup.Open
	_ func(trace.Setup, string, []byte, *syntax.Language) (*trace.Document, error) = trace.Setup.Read
)

var (
	_ *int64                                      = &new(trace.Survey).Count
	_ *func(seed int64) string                    = &new(trace.Survey).Command
	_ *bool                                       = &new(trace.Survey).TriesAll
	_ *func(machine.Turns) string                 = &new(trace.Survey).CommandWithTurns
	_ *func(runs int64, step int64, outcomes int) = &new(trace.Survey).Progress
)

// hasType compiles only if its argument has the type T.
func hasType[T any](T) {}

// The types below have no public name, but their members can be reached.

func _() {
	v := new(trace.Lanes).Births[0]
	hasType[*int64](&v.Step)
	hasType[*int64](&v.Thread)
	hasType[*int64](&v.Parent)
}

func _() {
	v := new(trace.Lanes).Turns[0]
	hasType[*int64](&v.Thread)
	hasType[*int64](&v.From)
	hasType[*int64](&v.To)
	hasType[*machine.ThreadStatus](&v.Then)
}

func _() {
	v := new(trace.Lanes).Wakings[0]
	hasType[*int64](&v.Step)
	hasType[*int64](&v.Thread)
	hasType[*int64](&v.By)
	hasType[*bool](&v.IsNeed)
}
