// Package streams describes ports and the lists that pass between threads, with their writers and readers.
package streams

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// Nothing marks a list as a stream, so streams are found from what the threads hold. Lists that have the same end are
// parts of one stream.

const (
	// streamThreads is how many of the oldest threads are searched, and also how many of the newest.
	streamThreads = 16
	// streamFrames is how many frames of each thread are searched.
	streamFrames = 8
	// streamCells bounds the list cells that are followed in one state, and longestStream bounds the cells of one list.
	streamCells   = 200_000
	longestStream = 50_000
)

// A suffix is the last cells of a list, and length counts those cells.
type suffix struct {
	store.Value
	length int
}

// A reader is a thread, and the shortest suffix of a stream that it holds.
type reader struct {
	thread *store.Thread
	suffix
}

// A stream is a list that passes between threads.
type stream struct {
	// end is the stream's free tail, or its last cell if the stream has been closed.
	end     store.Ref
	longest suffix
	// named is the longest suffix that has a name.
	named   suffix
	name    view.Binding
	writer  *store.Thread
	readers []reader
	// isDeclared means that the program binds the stream's name in a new thread. isAwaited means that a thread waits to
	// match the stream against a list pattern.
	isDeclared, isAwaited bool
	// isStalled means that a thread waits for the stream's tail, in a case or anywhere else.
	isStalled bool
}

// A streamSet holds the streams of one state.
type streamSet struct {
	all      []*stream
	byEnd    map[store.Ref]*stream
	ends     map[store.Ref]listEnd
	budget   int
	observer *view.Observer
}

type listEnd struct {
	ref    store.Ref
	length int
}

// find returns the streams between threads.
func find(o *view.Observer) *streamSet { return view.OncePerState(o, search) }

func search(o *view.Observer) *streamSet {
	s := &streamSet{byEnd: map[store.Ref]*stream{}, ends: map[store.Ref]listEnd{}, budget: streamCells, observer: o}
	if !o.Dialect.HasThreads {
		return s
	}
	s.addNames(o.TopEnv())
	var threads []*store.Thread
	for t := o.Newest(); t != nil; t = t.Older {
		if t.Status() != store.Done {
			threads = append(threads, t)
		}
	}
	slices.Reverse(threads)
	if len(threads) > 2*streamThreads {
		threads = slices.Concat(threads[:streamThreads], threads[len(threads)-streamThreads:])
	}
	for _, t := range threads {
		if t.Status() == store.Running && !o.HasEnded() {
			s.addThread(t, o.ThreadReader)
		} else if parked := state.ParkedOf(t); parked != nil && t.Status() != store.Failed {
			s.addThread(t, parked.Reader())
		}
	}
	return s
}

// endOf follows a list to its end. The end's ref is nil if v is not a list, or is too long to follow.
func (s *streamSet) endOf(v store.Value) listEnd {
	v = v.Deref()
	if _, isList := v.ListCell(); !isList && !v.IsFree() {
		return listEnd{}
	}
	end, known := s.ends[v.Ref()]
	if known {
		return end
	}
	for rest := v; end.length < min(s.budget, longestStream); end.length++ {
		cell, more := rest.ListCell()
		if !more {
			if rest.IsFree() {
				end.ref = rest.Ref()
			}
			s.budget, s.ends[v.Ref()] = s.budget-end.length, end
			return end
		}
		end.ref, rest = cell, cell.Fields()[1].Deref()
	}
	s.budget, s.ends[v.Ref()] = s.budget-end.length, listEnd{}
	return listEnd{}
}

// meet returns the stream that v is a suffix of, adding the stream if it is new. It returns nil if v is not a list.
func (s *streamSet) meet(v store.Value) (*stream, suffix) {
	end := s.endOf(v)
	if end.ref == nil {
		return nil, suffix{}
	}
	list, part := s.byEnd[end.ref], suffix{v, end.length}
	if list == nil {
		list = &stream{end: end.ref, longest: part}
		s.all, s.byEnd[end.ref] = append(s.all, list), list
	}
	if part.length > list.longest.length {
		list.longest = part
	}
	return list, part
}

func (s *streamSet) addNames(env *store.Env) {
	for _, b := range s.observer.InScope(env, view.Page) {
		list, part := s.meet(b.Place().Value)
		if list == nil {
			continue
		}
		isDeclared := isGivenToThread(s.observer, b)
		if list.name.Env == nil || isDeclared && !list.isDeclared ||
			isDeclared == list.isDeclared && part.length > list.named.length {
			list.name, list.named, list.isDeclared = b, part, isDeclared
		}
	}
}

func (s *streamSet) addThread(t *store.Thread, run state.ThreadReader) {
	envs := []*store.Env{run.Env()}
	if run.Mode() == state.Starting {
		s.writes(t, run.Result())
	} else if run.Mode() == state.Unifying && s.observer.Unifier().Terms[0].IsFree() {
		s.writes(t, s.observer.Unifier().Terms[0])
	}
	for f, held := range run.All() {
		if len(envs) > streamFrames {
			break
		}
		envs = append(envs, f.Env)
		switch {
		case f.HasTarget():
			s.writes(t, state.TargetOf(held).Hole)
		case f.Role == state.Building && len(held) > 0:
			s.writes(t, held[0]) // the hole of the last field, which is a list's tail
		case f.Role == state.InRoutine:
			s.writes(t, state.RoutineOf(held).Hole)
			_, variables := state.RoutineValues(held)
			s.reads(t, variables...)
		case f.Role == state.Iterating:
			s.reads(t, held...)
		}
	}
	for _, env := range slices.Compact(envs) {
		s.addNames(env)
		s.addCall(t, env)
	}
	if parked := state.ParkedOf(t); t.Status() == store.Waiting && parked.For == store.ItsNeed {
		s.writes(t, parked.Awaits[0])
	} else if t.Status() == store.Waiting {
		s.reads(t, parked.Awaits...)
		if list, _ := s.meet(parked.Awaits[0]); list != nil {
			list.isAwaited, list.isStalled = list.isAwaited || takesListApart(run), true
		}
	}
}

// addCall adds the lists in the variables of the call that env belongs to, if the thread made that call or runs the
// body of that lazy function.
func (s *streamSet) addCall(t *store.Thread, env *store.Env) {
	spawn, _ := t.Code.Syntax().(*ast.Spawn)
	var own []view.Binding
	for ; env != nil && len(own) < view.Page && (env.Born >= t.Born || spawn != nil && spawn.Lazy); env = env.Parent {
		for slot := range env.Slots[:min(len(env.Slots), view.Page)] {
			own = append(own, view.Binding{Env: env, Slot: slot})
		}
		if fn, isCall := env.Scope.Owner.(*ast.Func); isCall {
			for _, b := range own {
				if b.Env == env && bindsParameter(s.observer, fn, b) {
					s.writes(t, b.Place().Value)
				} else {
					s.reads(t, b.Place().Value)
				}
			}
			return
		}
	}
}

func (s *streamSet) writes(t *store.Thread, v store.Value) {
	if list, _ := s.meet(v); list != nil && list.isOpen() {
		list.writer = t
	}
}

func (s *streamSet) reads(t *store.Thread, values ...store.Value) {
	for _, v := range values {
		list, part := s.meet(v)
		if list == nil {
			continue
		}
		if i := slices.IndexFunc(list.readers, func(r reader) bool { return r.thread == t }); i < 0 {
			list.readers = append(list.readers, reader{t, part})
		} else if part.length < list.readers[i].length {
			list.readers[i].suffix = part
		}
	}
}

// takesListApart reports whether a thread stands at a case with a pattern for a list.
func takesListApart(run state.ThreadReader) bool {
	f, _ := run.Peek(0)
	if f == nil {
		return false
	}
	match, ok := f.Code.Node.(*ast.Match)
	return ok && slices.ContainsFunc(match.Arms, func(arm *ast.Arm) bool {
		_, isList := arm.Pattern.(*ast.List)
		return isList
	})
}

func (l *stream) isOpen() bool {
	_, isFree := l.end.(*store.Variable)
	return isFree
}

// isStream reports whether the list passes between threads. It is false for a list that one thread builds for itself,
// and for a plain variable that a thread waits for.
func (l *stream) isStream() bool {
	hasReader := slices.ContainsFunc(l.readers, func(r reader) bool { return r.thread != l.writer })
	if l.longest.length == 0 {
		return l.isAwaited
	}
	isShared := l.writer != nil && (hasReader || l.writer.Parent != 0 && l.name.Env != nil)
	return l.isDeclared || l.isOpen() && (l.isAwaited || l.isStalled || isShared)
}

// IsPart reports whether a list is part of a stream that Rows shows.
func IsPart(o *view.Observer, list store.Value) bool {
	if _, isList := list.ListCell(); !isList || !o.Dialect.HasThreads {
		return endsInPort(o, list)
	}
	s := find(o)
	found := s.byEnd[s.endOf(list).ref]
	return found != nil && found.isStream() || endsInPort(o, list)
}

// NameByEnd returns the name of the stream that ends in the variable tail. It returns "" if there is no such stream, or
// if the variable has a name of its own.
func NameByEnd(o *view.Observer, tail store.Value) string {
	x := view.Declared(tail)
	isTail := func(b view.Binding) bool { return b.Place().Value.Deref() == tail.Deref() }
	hasName := x == nil || x.Spelling != nil || slices.ContainsFunc(o.InScope(o.Env(), view.Page), isTail)
	if list := find(o).byEnd[tail.Deref().Ref()]; !hasName && list != nil && list.name.Env != nil {
		return list.name.Name()
	}
	return ""
}
