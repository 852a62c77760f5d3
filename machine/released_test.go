package machine_test

import (
	"time"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

const (
	_ int64 = machine.DefaultDepth
	_ int64 = machine.DefaultMemory
	_ int64 = machine.End
)

var (
	_ = []machine.Outcome{
		machine.Clashed, machine.NotStarted, machine.Running, machine.Solved, machine.Undone,
	}
	_ = []machine.Progress{
		machine.Fails, machine.Holds, machine.InHand, machine.Opened, machine.Spoiled, machine.Waiting,
	}
	_ = []machine.Signal{
		machine.Assigns, machine.Binds, machine.Calls, machine.Poses, machine.Prints, machine.Reaches,
		machine.Returns, machine.Sends, machine.Solves, machine.Unifies,
	}
)

var (
	_ func(*ast.Program, machine.Options) *machine.Machine = machine.New
	_ func(ast.Node, ast.Node) bool                        = machine.TakesStep
)

var (
	_ func(*machine.Checkpoint, *machine.Checkpoint) = (*machine.Checkpoint).Absorb
	_ func(*machine.Checkpoint) int64                = (*machine.Checkpoint).Step
)

var (
	_ *machine.EffectKind = &new(machine.Effect).Kind
	_ *string             = &new(machine.Effect).Target
	_ *string             = &new(machine.Effect).Value
)

var (
	_                                 = (*uint8)(new(machine.EffectKind))
	_ func(machine.EffectKind) string = machine.EffectKind.String
)

var (
	_ *string                          = &new(machine.EquationRow).Guide
	_ *string                          = &new(machine.EquationRow).Feature
	_ *string                          = &new(machine.EquationRow).Left
	_ *string                          = &new(machine.EquationRow).Right
	_ *string                          = &new(machine.EquationRow).Note
	_ *machine.Progress                = &new(machine.EquationRow).Progress
	_ *bool                            = &new(machine.EquationRow).Changed
	_ *bool                            = &new(machine.EquationRow).MetAgain
	_ *bool                            = &new(machine.EquationRow).Undone
	_ func(machine.EquationRow) string = machine.EquationRow.Lead
)

var (
	_ *machine.Outcome       = &new(machine.Equations).Outcome
	_ *string                = &new(machine.Equations).Title
	_ *ast.Node              = &new(machine.Equations).Node
	_ *[2]string             = &new(machine.Equations).Sides
	_ *[]machine.EquationRow = &new(machine.Equations).Rows
	_ *int                   = &new(machine.Equations).Current
	_ *int                   = &new(machine.Equations).Earlier
	_ *int                   = &new(machine.Equations).Solved
	_ *int                   = &new(machine.Equations).Pending
	_ *[]string              = &new(machine.Equations).ToDo
	_ *[]string              = &new(machine.Equations).Bindings
	_ *string                = &new(machine.Equations).Clash
	_ *string                = &new(machine.Equations).Common
)

var (
	_ *int64            = &new(machine.Event).Step
	_ *machine.Rule     = &new(machine.Event).Rule
	_ *string           = &new(machine.Event).CourseRule
	_ *ast.Node         = &new(machine.Event).Node
	_ *string           = &new(machine.Event).Text
	_ *[]machine.Effect = &new(machine.Event).Effects
	_ *int64            = &new(machine.Event).Began
)

var _ machine.Fold

var (
	_ *string   = &new(machine.Frame).Text
	_ *ast.Node = &new(machine.Frame).Node
	_ *bool     = &new(machine.Frame).IsCall
	_ *bool     = &new(machine.Frame).Changed
)

var (
	_ *int64 = &new(machine.Limits).Steps
	_ *int   = &new(machine.Limits).Depth
	_ *int64 = &new(machine.Limits).Memory
)

var (
	_ func(*machine.Machine, machine.View) []machine.Row                         = (*machine.Machine).Bindings
	_ func(*machine.Machine) int                                                 = (*machine.Machine).Bulk
	_ func(*machine.Machine) *machine.Checkpoint                                 = (*machine.Machine).Checkpoint
	_ func(*machine.Machine) int                                                 = (*machine.Machine).Depth
	_ func(*machine.Machine) bool                                                = (*machine.Machine).Done
	_ func(*machine.Machine, int) machine.Equations                              = (*machine.Machine).Equations
	_ func(*machine.Machine, machine.Probe, int) (string, *diag.Error)           = (*machine.Machine).Evaluate
	_ func(*machine.Machine) machine.Event                                       = (*machine.Machine).Event
	_ func(*machine.Machine, int) string                                         = (*machine.Machine).Expression
	_ func(*machine.Machine) *diag.Error                                         = (*machine.Machine).Failure
	_ func(*machine.Machine, *machine.Watch) bool                                = (*machine.Machine).Fired
	_ func(*machine.Machine) ast.Node                                            = (*machine.Machine).Focus
	_ func(*machine.Machine, int, int, int) []machine.Frame                      = (*machine.Machine).Frames
	_ func(*machine.Machine, machine.Probe) (bool, *diag.Error)                  = (*machine.Machine).Holds
	_ func(*machine.Machine, machine.Probe, int) (machine.Subject, *diag.Error)  = (*machine.Machine).Locate
	_ func(*machine.Machine, map[ast.Node]bool)                                  = (*machine.Machine).Mark
	_ func(*machine.Machine) machine.Stops                                       = (*machine.Machine).Out
	_ func(*machine.Machine, int, int) ([]string, bool)                          = (*machine.Machine).Output
	_ func(*machine.Machine) machine.Stops                                       = (*machine.Machine).Over
	_ func(*machine.Machine, int) machine.Pipeline                               = (*machine.Machine).Pipeline
	_ func(*machine.Machine, machine.View) []machine.Row                         = (*machine.Machine).Ports
	_ func(*machine.Machine) int                                                 = (*machine.Machine).Printed
	_ func(*machine.Machine, *ast.Program) machine.Probe                         = (*machine.Machine).Probe
	_ func(*machine.Machine, *machine.Checkpoint, ...*machine.Checkpoint)        = (*machine.Machine).Restore
	_ func(*machine.Machine) ([]string, *diag.Error)                             = (*machine.Machine).Result
	_ func(*machine.Machine, *machine.Watch)                                     = (*machine.Machine).Rewatch
	_ func(*machine.Machine) machine.Rule                                        = (*machine.Machine).Rule
	_ func(*machine.Machine, int64, machine.Stops) machine.Signal                = (*machine.Machine).Run
	_ func(*machine.Machine) machine.Signal                                      = (*machine.Machine).Signals
	_ func(*machine.Machine) ast.Node                                            = (*machine.Machine).Starting
	_ func(*machine.Machine, machine.Stops) machine.Signal                       = (*machine.Machine).Step
	_ func(*machine.Machine) int64                                               = (*machine.Machine).Steps
	_ func(*machine.Machine, machine.View) []machine.Row                         = (*machine.Machine).Store
	_ func(*machine.Machine, int, int) []string                                  = (*machine.Machine).Summary
	_ func(*machine.Machine) int64                                               = (*machine.Machine).Toil
	_ func(*machine.Machine) machine.Uses                                        = (*machine.Machine).Uses
	_ func(*machine.Machine, string, int) (*machine.Watch, error)                = (*machine.Machine).Watch
	_ func(*machine.Machine, *machine.Watch) string                              = (*machine.Machine).Watched
	_ func(*machine.Machine, machine.Subject, func(step int64)) []machine.Reason = (*machine.Machine).Why
)

var (
	_ *machine.Limits      = &new(machine.Options).Limits
	_ *func(line string)   = &new(machine.Options).Print
	_ *func(seconds int64) = &new(machine.Options).Sleep
	_ *bool                = &new(machine.Options).Remember
	_ **machine.Machine    = &new(machine.Options).After
	_ *func() bool         = &new(machine.Options).Relieve
)

var (
	_                              = (*uint8)(new(machine.Outcome))
	_ func(machine.Outcome) string = machine.Outcome.String
)

var (
	_ *[]string = &new(machine.Pipeline).Stages
	_ *int      = &new(machine.Pipeline).Done
	_ *string   = &new(machine.Pipeline).Value
	_ *int64    = &new(machine.Pipeline).Counter
)

var _ machine.Probe

var (
	_                               = (*uint8)(new(machine.Progress))
	_ func(machine.Progress) string = machine.Progress.String
)

var (
	_ *string   = &new(machine.Reason).Fact
	_ *int64    = &new(machine.Reason).Step
	_ *ast.Node = &new(machine.Reason).Node
	_ *string   = &new(machine.Reason).Source
)

var (
	_ *string          = &new(machine.Row).Guide
	_ *string          = &new(machine.Row).Name
	_ *string          = &new(machine.Row).Link
	_ *string          = &new(machine.Row).Value
	_ *string          = &new(machine.Row).Note
	_ *string          = &new(machine.Row).Scope
	_ *ast.Node        = &new(machine.Row).Owner
	_ *machine.Fold    = &new(machine.Row).Fold
	_ *bool            = &new(machine.Row).Open
	_ *bool            = &new(machine.Row).Changed
	_ *bool            = &new(machine.Row).IsFree
	_ *machine.Subject = &new(machine.Row).Subject
)

var (
	_                           = (*uint8)(new(machine.Rule))
	_ func(machine.Rule) string = machine.Rule.String
)

var _ = (*uint16)(new(machine.Signal))

var (
	_ *machine.Signal = &new(machine.Stops).On
	_ *int            = &new(machine.Stops).Depth
)

var _ func(machine.Subject) bool = machine.Subject.Exists

var (
	_ *bool = &new(machine.Uses).Store
	_ *bool = &new(machine.Uses).Ports
	_ *bool = &new(machine.Uses).Pipelines
	_ *bool = &new(machine.Uses).Unification
)

var (
	_ *int                   = &new(machine.View).Level
	_ *int                   = &new(machine.View).Rows
	_ *int                   = &new(machine.View).Width
	_ *map[machine.Fold]bool = &new(machine.View).Toggled
	_ *bool                  = &new(machine.View).OpenAll
)

var _ func(*machine.Watch) int64 = (*machine.Watch).Born

const (
	_ int64 = machine.DefaultSlice
	_ int64 = machine.DefaultThreads
)

var (
	_ = []any{
		machine.BoxNode, machine.FreeNode, machine.ListNode, machine.PairNode, machine.SmallNode,
		machine.TermNode, machine.UnreadNode,
	}
	_ = []machine.Signal{
		machine.Leaves, machine.Needs, machine.Raises, machine.Spawns, machine.Waits, machine.Wakes,
	}
	_ = []machine.ThreadStatus{
		machine.ThreadAsleep, machine.ThreadDone, machine.ThreadFailed, machine.ThreadReady,
		machine.ThreadRunning, machine.ThreadWaiting,
	}
)

var (
	_ func(*ast.Program, machine.Options, machine.Search) machine.Findings = machine.Explore

	_ func(
		*ast.Program, machine.Options, machine.QuestionQuota, int64, int64, func(step int64) bool,
	) []machine.Question = machine.Questions

	_ func(...machine.Turn) machine.Turns = machine.TurnsOf
)

var (
	_ func(*machine.Book, ast.Node) []string                     = (*machine.Book).FreeIdentifiers
	_                                                            = (*machine.Book).LastStep
	_ func(*machine.Book) bool                                   = (*machine.Book).MarksUnreachable
	_ func(*machine.Book, int, int) ([]machine.BookMutable, int) = (*machine.Book).Mutables
	_ func(*machine.Book, int64, int, int) []machine.BookPair    = (*machine.Book).Pairs
	_ func(*machine.Book, string) int                            = (*machine.Book).Position
	_ func(*machine.Book, int) ([]machine.BookStack, int)        = (*machine.Book).Stacks
	_ func(*machine.Book, int, int, int) []machine.BookRow       = (*machine.Book).Store
	_ func(*machine.Book) int                                    = (*machine.Book).StoreSize
)

var (
	_ *string = &new(machine.BookEntry).Identifier
	_ *string = &new(machine.BookEntry).Variable
	_ *bool   = &new(machine.BookEntry).IsAdded
)

var (
	_ *string                          = &new(machine.BookMutable).Name
	_ *string                          = &new(machine.BookMutable).Content
	_ *bool                            = &new(machine.BookMutable).IsChanged
	_ func(machine.BookMutable) string = machine.BookMutable.String
)

var (
	_ *string                       = &new(machine.BookPair).Statement
	_ *ast.Node                     = &new(machine.BookPair).Node
	_                               = &new(machine.BookPair).Env
	_ *bool                         = &new(machine.BookPair).IsNew
	_ func(machine.BookPair) string = machine.BookPair.String
)

var (
	_ *[]string                    = &new(machine.BookRow).Variables
	_ *string                      = &new(machine.BookRow).Value
	_ *bool                        = &new(machine.BookRow).IsChanged
	_ *bool                        = &new(machine.BookRow).IsUnreachable
	_ func(machine.BookRow) string = machine.BookRow.String
)

var (
	_ *int64  = &new(machine.BookStack).Thread
	_ *int    = &new(machine.BookStack).Depth
	_ *bool   = &new(machine.BookStack).IsShown
	_ *bool   = &new(machine.BookStack).HasStepped
	_ *string = &new(machine.BookStack).Suspension
)

var (
	_ *string = &new(machine.Call).Text
	_ *int64  = &new(machine.Call).Start
	_ *int    = &new(machine.Call).Depth
	_ *int64  = &new(machine.Call).Tail
	_ *int64  = &new(machine.Call).Thread
)

var (
	_ *int64    = &new(machine.Change).Step
	_ *ast.Node = &new(machine.Change).Node
	_ *string   = &new(machine.Change).Value
)

var (
	_ func(machine.EquationRow) bool             = machine.EquationRow.IsEquation
	_ func(machine.EquationRow) (string, string) = machine.EquationRow.Leads
)

var (
	_ *bool = &new(machine.Equations).Checks
	_ *bool = &new(machine.Equations).FailedCheck
	_ *bool = &new(machine.Equations).HasPast
	_ *bool = &new(machine.Equations).HasAnonymous
)

var (
	_ *string = &new(machine.Event).Value
	_ *int64  = &new(machine.Event).Thread
)

var (
	_ *machine.Turns = &new(machine.Finding).Turns
	_ *string        = &new(machine.Finding).Output
	_ *[]*diag.Error = &new(machine.Finding).Failures
	_ *int           = &new(machine.Finding).ExitStatus
)

var (
	_ *[]*machine.Finding         = &new(machine.Findings).Outcomes
	_ *int64                      = &new(machine.Findings).Runs
	_ func(machine.Findings) bool = machine.Findings.IsComplete
	_ func(machine.Findings) bool = machine.Findings.IsOutOfMemory
)

var _ *ast.Node = &new(machine.Frame).Latest

var _ = (*[]machine.GraphNode)(new(machine.Graph))

var (
	_ *int64           = &new(machine.GraphNode).ID
	_                  = &new(machine.GraphNode).Kind
	_ *string          = &new(machine.GraphNode).Label
	_ *[]string        = &new(machine.GraphNode).Names
	_ *string          = &new(machine.GraphNode).Alias
	_                  = &new(machine.GraphNode).Fields
	_ *[]string        = &new(machine.GraphNode).Methods
	_ *bool            = &new(machine.GraphNode).Changed
	_ *bool            = &new(machine.GraphNode).Opened
	_ *bool            = &new(machine.GraphNode).Closed
	_ *bool            = &new(machine.GraphNode).IsNear
	_ *machine.Subject = &new(machine.GraphNode).Subject
)

var (
	_ *int            = &new(machine.GraphView).Level
	_ *int            = &new(machine.GraphView).Nodes
	_ *int            = &new(machine.GraphView).Width
	_ *map[int64]bool = &new(machine.GraphView).Open
)

// hasType compiles only if its argument has the type T.
func hasType[T any](T) {}

func _() {
	_ = &new(machine.Hang).Links
	hasType[*ast.Node](&new(machine.Hang).Suspect)
	hasType[*[]int64](&new(machine.Hang).Threads)
	hasType[*words.Message](&new(machine.Hang).IdleNote)
	hasType[**diag.Error](&new(machine.Hang).Report)
	hasType[func(machine.Hang, int64) bool](machine.Hang.IsIdle)
	hasType[func(machine.Hang, int64) bool](machine.Hang.IsInChain)
}

var _ *int64 = &new(machine.Limits).Threads

var (
	_ func(*machine.Machine, machine.Probe) int                      = (*machine.Machine).Arity
	_ func(*machine.Machine, machine.View) []machine.Row             = (*machine.Machine).AtHand
	_ func(*machine.Machine)                                         = (*machine.Machine).AtTopLevel
	_ func(*machine.Machine) *machine.Book                           = (*machine.Machine).Book
	_                                                                = (*machine.Machine).Browser
	_ func(*machine.Machine, int) (machine.Call, machine.Call, bool) = (*machine.Machine).CallFrom
	_ func(*machine.Machine, int, int) []machine.Call                = (*machine.Machine).Calls
	_ func(*machine.Machine, int64) *diag.Error                      = (*machine.Machine).CheckTurn
	_ func(*machine.Machine, int64) bool                             = (*machine.Machine).ChooseThread
	_ func(*machine.Machine) time.Duration                           = (*machine.Machine).Clock
	_ func(*machine.Machine) *ast.Func                               = (*machine.Machine).Entered
	_ func(*machine.Machine, int64) *diag.Error                      = (*machine.Machine).ErrorOf
	_ func(*machine.Machine) []*diag.Error                           = (*machine.Machine).Errors
	_ func(*machine.Machine) int                                     = (*machine.Machine).ExitStatus
	_ func(*machine.Machine)                                         = (*machine.Machine).Flush
	_ func(*machine.Machine, machine.Promise, int) string            = (*machine.Machine).Fulfilled
	_ func(*machine.Machine, machine.GraphView) machine.Graph        = (*machine.Machine).Graph
	_ func(*machine.Machine) *machine.Hang                           = (*machine.Machine).Hang
	_ func(*machine.Machine, int, int) ([]string, int)               = (*machine.Machine).Held

	_ func(
		*machine.Machine, machine.Subject, int, int, func(step int64),
	) ([]machine.Change, bool) = (*machine.Machine).History

	_ func(*machine.Machine) bool                = (*machine.Machine).IsChosen
	_ func(*machine.Machine) int                 = (*machine.Machine).LastChangedLine
	_ func(*machine.Machine, map[*ast.Func]bool) = (*machine.Machine).MarkCalls

	_ func(*machine.Machine) func(n ast.Node, marked bool, condition machine.Probe) = (*machine.Machine).Marker
	_ func(*machine.Machine) *diag.Error                                            = (*machine.Machine).Mishap
	_ func(*machine.Machine, int) (machine.Row, bool)                               = (*machine.Machine).OutputRow
	_ func(*machine.Machine) machine.Promise                                        = (*machine.Machine).Owed
	_ func(*machine.Machine, int) (machine.Promise, bool)                           = (*machine.Machine).Promised
	_ func(*machine.Machine, ast.Node, int) string                                  = (*machine.Machine).Quote
	_ func(*machine.Machine) []string                                               = (*machine.Machine).Rebrowse
	_ func(*machine.Machine) string                                                 = (*machine.Machine).Repeating

	_ func(*machine.Machine) string                            = (*machine.Machine).RepeatingBriefly
	_ func(*machine.Machine, int) string                       = (*machine.Machine).Returning
	_ func(*machine.Machine) *machine.Roster                   = (*machine.Machine).Roster
	_ func(*machine.Machine, words.Locale)                     = (*machine.Machine).SetLocale
	_ func(*machine.Machine) machine.Standing                  = (*machine.Machine).Standing
	_ func(*machine.Machine, machine.View) []machine.Row       = (*machine.Machine).Suspects
	_ func(*machine.Machine) (machine.ThreadStatus, bool)      = (*machine.Machine).Switched
	_ func(*machine.Machine) int64                             = (*machine.Machine).Thread
	_ func(*machine.Machine, int64) string                     = (*machine.Machine).ThreadLabel
	_ func(*machine.Machine, int64) string                     = (*machine.Machine).ThreadName
	_ func(*machine.Machine, string) int64                     = (*machine.Machine).ThreadNamed
	_ func(*machine.Machine, int64, int, int) []machine.Thread = (*machine.Machine).Threads
	_ func(*machine.Machine) int64                             = (*machine.Machine).ThreadsMade
	_ func(*machine.Machine) []machine.Turn                    = (*machine.Machine).Turns
	_ func(*machine.Machine) *diag.Error                       = (*machine.Machine).Uncaught
	_ func(*machine.Machine) int64                             = (*machine.Machine).UncaughtBefore

	_ func(
		*machine.Machine, machine.Subject, func(step int64), func(),
	) ([]machine.Reason, *machine.WhyTree) = (*machine.Machine).WhyTree

	_ func(*machine.Machine, int) []int64 = (*machine.Machine).Woken
)

var (
	_ *machine.Schedule                 = &new(machine.Options).Schedule
	_ *func(text string, toErrors bool) = &new(machine.Options).Write
	_ *func(time.Duration)              = &new(machine.Options).Delay
	_ *func(*diag.Error)                = &new(machine.Options).Report
	_ *func(words.Message)              = &new(machine.Options).Notify
	_ *func() bool                      = &new(machine.Options).Pulse
	_ *bool                             = &new(machine.Options).IsContinued
)

var _ machine.Promise

var (
	_ *int64                             = &new(machine.Question).Step
	_ *int64                             = &new(machine.Question).Until
	_                                    = &new(machine.Question).Kind
	_                                    = &new(machine.Question).Code
	_ *[]machine.QuestionText            = &new(machine.Question).Given
	_ *machine.QuestionText              = &new(machine.Question).Ask
	_                                    = &new(machine.Question).Options
	_ func(machine.Question, int) string = machine.Question.Letter
	_ func(machine.Question) int         = machine.Question.Right
)

var (
	_ *int = &new(machine.QuestionQuota).Least
	_ *int = &new(machine.QuestionQuota).Most
)

var (
	_ func(machine.QuestionText, words.Locale) string = machine.QuestionText.In
	_                                                 = machine.QuestionText.Pieces
)

var (
	_ *bool = &new(machine.Reason).IsEvent
	_ *bool = &new(machine.Reason).IsWhole
)

var (
	_ *int                                           = &new(machine.Roster).Unfinished
	_ func(*machine.Roster, int) string              = (*machine.Roster).Cause
	_ func(*machine.Roster, int64) int               = (*machine.Roster).Index
	_ func(*machine.Roster) int                      = (*machine.Roster).Len
	_ func(*machine.Roster, int) int64               = (*machine.Roster).Number
	_                                                = (*machine.Roster).Stands
	_ func(*machine.Roster, int, int) machine.Thread = (*machine.Roster).Thread
)

var (
	_ func(machine.Rule) bool = machine.Rule.Reduces
	_ func(machine.Rule) bool = machine.Rule.TurnsLoop
)

var (
	_ *int64         = &new(machine.Schedule).Seed
	_ *int64         = &new(machine.Schedule).Slice
	_ *bool          = &new(machine.Schedule).IsPatient
	_ *machine.Turns = &new(machine.Schedule).Turns
)

var (
	_ *func(*machine.Finding) string                   = &new(machine.Search).Key
	_ *func(runs int64, outcomes int, step int64) bool = &new(machine.Search).Continue
)

var (
	_ *machine.ThreadStatus       = &new(machine.Standing).Status
	_ *int64                      = &new(machine.Standing).Born
	_ *int64                      = &new(machine.Standing).Stopped
	_ func(machine.Standing) bool = machine.Standing.HasEnded
)

var (
	_ *int64 = &new(machine.Stops).Thread
	_ *bool  = &new(machine.Stops).Undelivered
	_ *bool  = &new(machine.Stops).AtSwitch
)

var _ func(machine.Subject) words.Message = machine.Subject.Name

var (
	_ *int64                = &new(machine.Thread).Number
	_ *machine.ThreadStatus = &new(machine.Thread).Status
	_ *string               = &new(machine.Thread).State
	_ *string               = &new(machine.Thread).Cause
	_ *ast.Node             = &new(machine.Thread).Node
	_ *string               = &new(machine.Thread).Text
	_ *bool                 = &new(machine.Thread).IsCurrent
	_ *bool                 = &new(machine.Thread).Changed
)

var _ = (*uint8)(new(machine.ThreadStatus))

var (
	_ *int64                    = &new(machine.Turn).Step
	_ *int64                    = &new(machine.Turn).Thread
	_ func(machine.Turn) string = machine.Turn.String
)

var (
	_ func(machine.Turns) bool            = machine.Turns.IsZero
	_ func(machine.Turns) []machine.Turn  = machine.Turns.List
	_ func(machine.Turns) ([]byte, error) = machine.Turns.MarshalText
	_ func(machine.Turns) string          = machine.Turns.String
	_ func(*machine.Turns, []byte) error  = (*machine.Turns).UnmarshalText
)

var (
	_ *bool = &new(machine.Uses).Calls
	_ *bool = &new(machine.Uses).Output
	_ *bool = &new(machine.Uses).Threads
)

var (
	_ *bool = &new(machine.View).WithoutStreams
	_ *int  = &new(machine.View).Height
)

var _ func(*machine.Watch) bool = (*machine.Watch).IsConstant

var (
	_ *machine.Reason = &new(machine.WhyRow).Reason
	_ *string         = &new(machine.WhyRow).Guide
	_ *string         = &new(machine.WhyRow).Text
	_ *string         = &new(machine.WhyRow).Sentence
	_ *string         = &new(machine.WhyRow).Part
	_ *int            = &new(machine.WhyRow).Above
	_ *bool           = &new(machine.WhyRow).HasMore
	_ *bool           = &new(machine.WhyRow).ShowsSome
	_ *int            = &new(machine.WhyRow).Hidden
)

var (
	_                                         = (*machine.WhyTree).Lines
	_ func(*machine.WhyTree, machine.WhyRow)  = (*machine.WhyTree).Open
	_ func(*machine.WhyTree) []machine.WhyRow = (*machine.WhyTree).Rows
	_ func(*machine.WhyTree, machine.WhyRow)  = (*machine.WhyTree).Shut
	_ func(*machine.WhyTree, int)             = (*machine.WhyTree).Spread
)

// The types below have no public name, but their members can be reached.

func _() {
	v := new(machine.BookPair).Env
	hasType[*string](&v.Name)
	hasType[*string](&v.Base)
	hasType[*[]machine.BookEntry](&v.Entries)
	hasType[func() string](v.String)
}

func _() {
	v := new(machine.Book).LastStep()
	hasType[func(int, int) []machine.BookRow](v.Changed)
	hasType[func(int) []machine.BookMutable](v.ChangedMutables)
	_ = v.Explain
	hasType[func(int) []string](v.Printed)
}

func _() {
	v := new(machine.Book).LastStep().Explain()
	hasType[*int64](&v.Thread)
	hasType[*int](&v.Depth)
	hasType[*string](&v.Statement)
	hasType[*string](&v.General)
	hasType[*string](&v.Use)
}

func _() {
	v := new(machine.GraphNode).Fields[0]
	hasType[*string](&v.Name)
	hasType[*string](&v.Text)
	hasType[*int](&v.To)
	hasType[*bool](&v.IsBranch)
	hasType[*bool](&v.IsEmpty)
	hasType[*bool](&v.Changed)
	hasType[*machine.Subject](&v.Subject)
}

func _() {
	v := new(machine.Hang).Links[0]
	hasType[*words.Message](&v.Text)
	hasType[*int64](&v.Waiter)
	hasType[*int64](&v.Step)
	hasType[*ast.Node](&v.Node)
}

func _() {
	v := new(machine.Machine).Browser(0, 0, 0)[0]
	hasType[*string](&v.Text)
	hasType[*bool](&v.Changed)
	hasType[*bool](&v.IsLive)
	hasType[*bool](&v.IsError)
	hasType[*int64](&v.Step)
}

func _() {
	v := new(machine.Question).Kind
	hasType[*string](&v.Name)
	hasType[*words.ID](&v.Title)
}

func _() {
	v := new(machine.Question).Code[0]
	hasType[*int](&v.Number)
	hasType[*string](&v.Before)
	hasType[*string](&v.Focus)
	hasType[*string](&v.After)
	hasType[func() string](v.String)
}

func _() {
	v := new(machine.Question).Options[0]
	hasType[*machine.QuestionText](&v.Text)
	hasType[*machine.QuestionText](&v.Why)
	hasType[*bool](&v.IsRight)
}

func _() {
	v := new(machine.QuestionText).Pieces("")[0]
	hasType[*string](&v.Text)
	hasType[*bool](&v.IsCode)
}

func _() {
	v := new(machine.Roster).Stands(0)[0]
	hasType[*int64](&v.Number)
	hasType[*ast.Node](&v.Node)
	hasType[*machine.ThreadStatus](&v.Status)
}

func _() {
	lines, _ := new(machine.WhyTree).Lines(0)
	v := lines[0]
	hasType[*machine.Reason](&v.Reason)
	hasType[*int](&v.Depth)
}
