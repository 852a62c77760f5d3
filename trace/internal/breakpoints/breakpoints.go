package breakpoints

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
)

// A Breakpoint stops a run at some expressions, on an event, or when a watched variable changes.
type Breakpoint struct {
	Number   int
	Disabled bool
	// Nodes holds the expressions, if the breakpoint is on expressions.
	Nodes []ast.Node

	target
	guard
	// what says where the breakpoint is, and quoted is the start of the source text there.
	what   words.Message
	quoted string
	locale words.Locale
	signal machine.Signal
	watch  *machine.Watch
	probe  machine.Probe
	// threadLabel gives a thread's number, and its name once the thread has been made.
	threadLabel func(number int64) string
	// functions holds the functions whose calls make the breakpoint fire.
	functions []*ast.Func
	// Hits are counted from the start of the run, so that a breakpoint fires at the same steps from either
	// direction. There are hits of them up to the step countedTo. firesFrom is the step of the first hit past the
	// number given by "after", or machine.End until that hit is found.
	hits, countedTo, firesFrom int64
}

// A target is what a breakpoint was asked to stand on. One of span, text, event, function and watched is set.
type target struct {
	span     *ast.Span
	use      int  // as for Outline.at
	byLine   bool // the user gave only a line, and span is of its first expression
	text     string
	event    string
	function string
	watched  *watchedName
}

// A watchedName is a name with the step and the frame in which it was looked up.
type watchedName struct {
	name   string
	step   int64
	level  int
	thread int64 // the chosen thread, or 0
}

// A guard limits which hits fire.
type guard struct {
	condition string
	after     int64
	thread    int64 // or 0 for any
}

var events = []struct {
	name   string
	signal machine.Signal
	never  words.ID
}{
	{"unify", machine.Unifies, "session.never-unify"},
	{"bind", machine.Binds, "session.never-bind"},
	{"call", machine.Calls, "session.never-call"},
	{"send", machine.Sends, "session.never-send"},
	{"assign", machine.Assigns, "session.never-assign"},
	{"print", machine.Prints, "session.never-print"},
	{"spawn", machine.Spawns, "session.never-threads"},
	{"wait", machine.Waits, "session.never-threads"},
	{"wake", machine.Wakes, "session.never-threads"},
	{"need", machine.Needs, "session.never-threads"},
	{"raise", machine.Raises, "session.never-raise"},
}

// EventNames returns the events that a breakpoint can be on.
func EventNames() (names []string) {
	for _, e := range events {
		names = append(names, e.name)
	}
	return names
}

// String describes the breakpoint, in the locale of its session.
func (b *Breakpoint) String() string {
	text := b.what.In(b.locale)
	if b.thread > 0 {
		text = b.locale.Say("session.in-thread", text, b.threadLabel(b.thread))
	}
	if b.condition != "" {
		text = b.locale.Say("session.if", text, b.condition)
	}
	if b.after > 0 {
		text = b.locale.Say("session.after", text, words.Count(b.after))
	}
	if b.Disabled {
		text = b.locale.Say("session.disabled", text)
	}
	if b.quoted != "" {
		text += ": " + b.quoted
	}
	return diag.Visible(text)
}

// All returns the breakpoints and watches, in order of their numbers.
func (s *Set) All() []*Breakpoint { return s.all }

// place adds a breakpoint. The note, if there is one, says how the breakpoint differs from the request.
func (s *Set) place(t target, g guard) (b *Breakpoint, note string, err error) {
	b = &Breakpoint{
		target:    t,
		guard:     g,
		locale:    s.locale,
		signal:    machine.Reaches,
		countedTo: -1,
		firesFrom: machine.End,

		threadLabel: func(number int64) string { return s.time.ThreadLabel(number) },
	}
	if g.thread != 0 && !s.program.IsDataflow() {
		return nil, "", words.New("session.no-threads")
	}
	if g.condition != "" {
		b.probe, err = s.condition(g.condition)
		if err != nil {
			return nil, "", err
		}
	}
	switch {
	case t.watched != nil:
		b.signal, b.what = machine.Binds|machine.Assigns|machine.Sends, words.New("session.watching", t.watched.name)
		b.watch, err = s.time.Watch(t.watched.name, t.watched.level)
		if err == nil {
			s.time.Follow(b.watch)
		}
		if err == nil && b.watch.IsConstant() {
			note = s.say("fault.watch-constant", t.watched.name)
		}
	case t.function != "":
		err = s.findCalls(b)
	case t.event != "":
		b.what = words.New("session.on-event", t.event)
		b.signal, err = s.eventSignal(t.event)
	default:
		note, err = s.findNodes(b)
	}
	if err != nil {
		return nil, "", err
	}
	s.LastNumber++
	b.Number, s.all = s.LastNumber, append(s.all, b)
	s.arm(b)
	return b, note, nil
}

// condition compiles the text of a condition. Breakpoints with the same text share the result.
func (s *Set) condition(text string) (probe machine.Probe, err error) {
	probe, known := s.conditions[text]
	if !known {
		probe, err = s.Probe(text)
		if err == nil {
			s.conditions[text] = probe
		}
	}
	return probe, err
}

func (s *Set) eventSignal(name string) (machine.Signal, error) {
	for _, e := range events {
		if e.name == name && s.time.Signals()&e.signal == 0 {
			return 0, words.New(e.never, name)
		} else if e.name == name {
			return e.signal, nil
		}
	}
	unknown := words.New("session.no-event", strconv.Quote(name), strings.Join(EventNames(), ", "))
	return 0, cmdline.WithHint(unknown, diag.Suggestion(name, EventNames()))
}

// concernsThread reports whether the last step was made by the breakpoint's thread.
// For a breakpoint on waking or needing, it reports whether the step woke that thread.
func (b *Breakpoint) concernsThread(m *machine.Machine) bool {
	if b.signal == machine.Wakes || b.signal == machine.Needs {
		return slices.Contains(m.Woken(math.MaxInt), b.thread)
	}
	return m.Thread() == b.thread
}

func (b *Breakpoint) hit(m *machine.Machine) (fires bool, failure *diag.Error) {
	if b.thread != 0 && !b.concernsThread(m) {
		return false, nil
	}
	if b.watch != nil && !m.Fired(b.watch) || b.functions != nil && !slices.Contains(b.functions, m.Entered()) {
		return false, nil
	}
	if b.condition != "" {
		if holds, failure := m.Holds(b.probe); !holds {
			return failure != nil, failure
		}
	}
	if b.counting() && m.Steps() > b.countedTo {
		b.hits, b.countedTo = b.hits+1, m.Steps()
		if b.hits > b.after {
			b.firesFrom = m.Steps()
		}
	}
	return b.after == 0 || m.Steps() >= b.firesFrom, nil
}

func (b *Breakpoint) counting() bool { return b.after > 0 && b.firesFrom == machine.End && !b.Disabled }

func (s *Set) findBreakpoint(number int) (i int, found bool) {
	return slices.BinarySearchFunc(
		s.all,
		number,
		func(b *Breakpoint, number int) int { return cmp.Compare(b.Number, number) },
	)
}

// Numbered returns the breakpoints with the given numbers, or all for "all".
func (s *Set) Numbered(numbers string) ([]*Breakpoint, error) {
	if numbers == "all" {
		return slices.Clone(s.all), nil
	}
	var chosen []*Breakpoint
	for word := range strings.FieldsSeq(numbers) {
		number, err := strconv.Atoi(word)
		i, found := s.findBreakpoint(number)
		if err != nil || !found {
			return nil, words.New("session.no-breakpoint", word)
		}
		chosen = append(chosen, s.all[i])
	}
	if chosen == nil {
		return nil, cmdline.ErrUsage
	}
	return chosen, nil
}
