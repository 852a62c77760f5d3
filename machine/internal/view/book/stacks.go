package book

import (
	"cmp"
	"maps"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Stack is the semantic stack of a thread that has not ended.
type Stack struct {
	Thread int64
	Depth  int
	// IsShown marks the stack that steps next, or that the user has chosen. HasStepped marks the one that stepped last.
	IsShown, HasStepped bool
	// Suspension says what the stack waits for, in the user's language. It is "" if the stack can step.
	Suspension string
}

// A Pair is a statement with its environment.
type Pair struct {
	// Statement is the statement itself if it is a simple one, and otherwise is shortened to its lines, as in ⟨4-11⟩.
	Statement string
	Node      ast.Node
	Env       Env
	// IsNew means that the last step pushed the pair.
	IsNew bool
}

func (p Pair) String() string { return "(" + p.Statement + ", " + p.Env.String() + ")" }

// liveThreads holds the threads that have not ended, oldest first.
type liveThreads []*store.Thread

func findLiveThreads(o *view.Observer) (live liveThreads) {
	count := o.Alive() + o.Unneeded()
	for t := cmp.Or(o.Newest(), o.Current()); t != nil && int64(len(live)) < count; t = t.Older {
		if t.Status() != store.Done && t.Status() != store.Failed {
			live = append(live, t)
		}
	}
	slices.Reverse(live)
	return live
}

func (s *State) live() liveThreads { return view.OncePerState(s.observer, findLiveThreads) }

func (l liveThreads) find(number int64) (index int, found bool) {
	return slices.BinarySearchFunc(l, number, func(t *store.Thread, n int64) int { return cmp.Compare(t.Number, n) })
}

// stackOf returns the registers of a thread, whether it is running or parked.
func (s *State) stackOf(t *store.Thread) state.ThreadReader {
	if parked := state.ParkedOf(t); parked != nil {
		return parked.Reader()
	}
	return s.observer.Whole().ThreadReader
}

// Stacks returns at most count stacks, oldest first, and how many there are. If not all fit, it prefers the stack that
// IsShown, then the one that HasStepped, then one that the last step spawned, and then the oldest.
func (s *State) Stacks(count int) (stacks []Stack, total int) {
	live, last := s.live(), s.last()
	wanted := []int64{s.observer.ThreadNumber()}
	if last != nil {
		wanted = append(append(wanted, last.Thread.Number), s.LastStep().spawned()...)
	}
	for _, t := range window(live, 0, count) {
		wanted = append(wanted, t.Number)
	}
	chosen := map[int]bool{}
	for _, number := range wanted {
		if index, found := live.find(number); found && len(chosen) < count {
			chosen[index] = true
		}
	}
	for _, index := range slices.Sorted(maps.Keys(chosen)) {
		t := live[index]
		stacks = append(stacks, Stack{
			Thread: t.Number, Depth: s.stackOf(t).StackDepth(), Suspension: s.observer.Translate(s.suspension(t)),
			IsShown: t.Number == s.observer.ThreadNumber(), HasStepped: last != nil && last.Thread.Number == t.Number,
		})
	}
	return stacks, len(live)
}

func (s *State) suspension(t *store.Thread) words.Message {
	parked := state.ParkedOf(t)
	if t.Status() == store.Asleep {
		return words.New("book.asleep", parked.Until)
	} else if t.Status() != store.Waiting {
		return words.Message{}
	}
	var names []string
	for _, v := range parked.Awaits[:min(len(parked.Awaits), view.Page)] {
		if name := s.field(v, view.QuotedWidth); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	awaited := view.List(names)
	switch parked.For {
	case store.ItsNeed:
		return words.New("book.waits-for-need", awaited)
	case store.AnyChange:
		return words.New("book.waits-to-compare", awaited)
	default:
		return words.New("book.waits", awaited)
	}
}

// Pairs returns at most count pairs of a thread's stack, top first, after passing over the first few.
func (s *State) Pairs(thread int64, first, count int) (pairs []Pair) {
	index, found := s.live().find(thread)
	if !found {
		return nil
	}
	pushed := 0
	if last := s.last(); last != nil && last.Thread.Number == thread {
		pushed = last.Pushed
	} else if last != nil && s.live()[index].Born == s.observer.Steps() {
		pushed = 1
	}
	first = max(first, 0)
	for pair := range s.stackOf(s.live()[index]).Pairs(first) {
		if len(pairs) >= count {
			break
		}
		pairs = append(pairs, Pair{s.statement(pair), pair.Code.Node, s.env(pair.Env), first+len(pairs) < pushed})
	}
	return pairs
}
