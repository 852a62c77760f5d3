// Package core holds a running machine, and the few operations that rules are written in:
// push a frame, write a place, bind a variable, raise a signal, note what a step did, and fail.
//
// A rule is a function of a *Machine that returns a Next, which says where the control goes. Package core knows no
// rule, no shortcut and no sentence. The words come from a Witness.
package core

import (
	"cmp"
	"time"

	"paso/machine/internal/library"
	"paso/machine/internal/naming"
	"paso/machine/internal/output"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
	"paso/syntax/words"
)

type (
	value = store.Value
	code  = state.Code
	fault = state.Fault
)

// A Machine is a state, and what it takes to make steps from that state.
type Machine struct {
	state.State
	Bounds
	trail
	Narration
	Notices

	Options    Options
	Primitives prim.Context
	Printer    output.Printer
	Hooks      Hooks
	Namer      naming.Namer
	Room       Room
}

// Options says how a Machine runs. Package machine describes those that users can set.
type Options struct {
	Limits    Limits
	Schedule  Schedule
	Shortcuts Shortcuts
	// Turns is the list of the Schedule's turns.
	Turns    []Turn
	Remember bool
	// Forgets lets the run drop what only a view would read, so that a stream takes constant memory.
	Forgets bool

	Print  func(line string)
	Sleep  func(seconds int64)
	Delay  func(time.Duration)
	Report func(*diag.Error)
	Notify func(words.Message)
}

// Limits bounds a run. A zero field stands for its default.
type Limits struct {
	Steps   int64 // none by default
	Depth   int   // of the continuation, in frames
	Memory  int64 // in bytes
	Threads int64 // that have started and not ended
}

// The default limits.
const (
	DefaultDepth   = 10_000_000
	DefaultMemory  = 2 << 30
	DefaultThreads = 2_000_000
)

// A Schedule chooses among the runs of a program with threads. The zero Schedule takes the threads in turn.
type Schedule struct {
	// Seed seeds the program's random numbers.
	// If it is not 0, it also draws the length of each slice, and the thread that runs next.
	Seed int64
	// Slice is the most steps that a thread makes in a row, or 0 for the default.
	Slice int64
	// IsPatient makes a top-level block wait for the threads that sleep too, as an entry at a prompt does.
	IsPatient bool
	// Turns overrules the scheduler at some positions. A turn that cannot be taken ends the run with an error.
	Turns Turns
}

// Notices holds what the latest steps did that a debugger may ask about. Nothing here is part of the state.
type Notices struct {
	// Entered is the marked function whose body was last started, at step EnteredAt.
	Entered   *code
	EnteredAt int64
	// Woken holds the threads of the last waking.
	Woken []value
	// SwitchedAt is the step of the latest switch, and Displaced is the status of the thread that gave way.
	Displaced  store.Status
	SwitchedAt int64
	// HasTooManyThreads means that the last step made one thread more than the limit allows.
	HasTooManyThreads bool
}

// Hooks lets the packages above the rules hear of what the rules do.
type Hooks struct {
	// OnSpawn, if set, is told of each thread that the current thread makes, unless the new thread is lazy.
	OnSpawn func(*store.Thread)
	// OnDeepCall is told of each call that leaves the continuation deeper than WatchedDepth.
	OnDeepCall   func(site *code, callee *store.Closure)
	WatchedDepth int
	// OnSet, if set, is told of each variable that is bound, or made one with another.
	OnSet func(*store.Variable)
	// OnPrint, if set, is told of each line that is printed.
	OnPrint func(state.OutputLine)
	Watcher Watcher
}

// Room is memory that steps use again, so as not to allocate. Nothing in it is part of the state.
type Room struct {
	Arguments, Holes []value
	// Call is the step of a library procedure that is being made.
	Call library.Call
	// Parked holds spare room for threads that stop.
	Parked  []*state.Parked
	scopes  scopePool
	waiting fault
}

// Configure readies a zero Machine.
func (m *Machine) Configure(options Options) {
	limits := &options.Limits
	limits.Steps, limits.Depth = cmp.Or(limits.Steps, End), cmp.Or(limits.Depth, DefaultDepth)
	limits.Memory, limits.Threads = cmp.Or(limits.Memory, DefaultMemory), cmp.Or(limits.Threads, DefaultThreads)
	options.Turns = options.Schedule.Turns.List()
	m.Options, m.fence, m.Floor, m.Hooks.WatchedDepth = options, noCheckpoint, NoFloor, limits.Depth
	// One multiplication cannot be interrupted, so integers stop well short of the memory limit.
	// At the default they stop at 2 MiB, which takes about a second to square.
	m.Primitives.MaxIntBits = 8 * int(min(limits.Memory/8, max(2<<20, limits.Memory/1024)))
	m.Primitives.MaxStringBytes = int(limits.Memory / 4)
}

// Push adds a frame for c in the current environment.
func (m *Machine) Push(c *code, role state.Role) *state.Frame {
	return m.Continuation.Push(c, m.Env, m.Steps, role)
}

// ClearRoom forgets what earlier steps have left in the machine's spare room, which may point to the head of a stream.
func (m *Machine) ClearRoom() {
	clear(m.Values[len(m.Values):cap(m.Values)])
	clear(m.Frames[len(m.Frames):cap(m.Frames)])
	m.Room = Room{Call: library.Call{Host: m.Room.Call.Host}}
}

// Emit adds a line to the program's output.
func (m *Machine) Emit(line state.OutputLine) {
	if m.Options.Remember {
		m.Output = output.Remember(m.Output, line, m.Steps)
	}
	line.Shown = store.None // a line that waits to be written must not keep a long list alive
	if m.Hooks.OnPrint != nil {
		m.Hooks.OnPrint(line)
	}
	m.Printer.Add(line)
	m.Spend(len(line.Text))
	m.Raise(Prints)
}
