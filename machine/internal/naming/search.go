package naming

import (
	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// searchedFrames bounds how far down the continuation a search looks.
const searchedFrames = 24

// A search follows a new thing down the continuation, to the variable that will get it.
//
//	Stock = {Agent H}                          Stock
//	Lifts.I = {Lift I}                         Lifts.2
//	fun {Agent H} P = {NewPort S} in P end     the variable that gets the call's result, and not P
//	{Map [1 2] Lift}                           {Lift 2}, as no variable gets the result
//
// A thread that a statement makes counts as part of the result of the call around that statement.
type search struct {
	*Namer
	site     *code
	isThread bool
	// depth is how many frames have been passed.
	depth int
	// carries means that the value which comes to the next frame is the thing, or the result of the call that made it.
	carries bool
	// variable is the best variable so far, and born the step that declared it. The variable gives way if a call
	// further out hands it on as a result.
	variable string
	born     int64
	// path leads from that variable, or from the value that is carried, to the thing: ".2".
	path string
	// call is the outermost call so far whose result is the thing. Its Site is nil if there is none.
	call state.Call
}

// name returns the name of the thing, which may be empty. If the thing is a thread, result is what it computes.
func (s *search) name(result value) []byte {
	s.text = s.text[:0]
	if s.run.Program.Kernel != nil {
		s.searchBook()
	} else {
		s.searchFrames(result)
	}
	switch {
	case s.variable != "":
		s.write(s.variable, s.path)
	case s.call.Site != nil:
		s.writeCall(s.call)
		s.write(s.path)
	default:
		s.writeSite()
	}
	return s.text
}

func (s *search) searchFrames(result value) {
	if x, ok := result.AsVariable(); ok && x.Born == s.run.Steps {
		s.carries = true
	} else if ok && !s.goesTo(result) {
		// A lazy function's thread goes by the call, unless a variable is known.
		if f, held := s.run.Peek(0); f != nil && f.Role.IsCall() && s.variable == "" && isLazy(s.site) {
			s.call = f.Latest(held)
		}
		return
	}
	for f, held := range s.run.All() {
		isMaker := s.depth == 0 && f.Code == s.site && f.Role == state.InRoutine
		if !isMaker && !s.passes(f, held) || s.depth == searchedFrames {
			return
		}
		s.depth++
	}
	s.inheritFromThread()
}

func isLazy(site *code) bool {
	spawn, ok := site.Node.(*ast.Spawn)
	return ok && spawn.Lazy
}

// passes takes note of a frame, and reports whether the search goes on below it.
func (s *search) passes(f *state.Frame, held []value) bool {
	if f.Role.IsCall() && !s.leavesCall(f, held) {
		return false
	}
	switch f.Role {
	case state.Returning, state.Completing, state.TryingRules, state.Filling:
		if s.carries && f.HasTarget() && !state.TargetOf(held).Hole.IsNone() {
			return s.goesTo(state.TargetOf(held).Hole)
		}
		return true
	case state.Catching, state.Protecting, state.Locked:
		return true
	case state.Gathering:
		return !s.carries || s.becomesOperand(f, held)
	case state.Sequencing, state.Discarding, state.Building:
		return !s.carries
	default: // a loop makes many things, so none of them is the result of the call around the loop
		return false
	}
}

// leavesCall goes out through the frame of a call, and reports whether the search goes on.
func (s *search) leavesCall(f *state.Frame, held []value) bool {
	call := f.Latest(held)
	if s.variable != "" && s.born < call.Start {
		if call = f.First(held); s.born < call.Start {
			return true // the variable is a caller's
		}
	}
	fn := funcOf(call)
	if fn == nil {
		return false
	}
	body := s.bodyOf(fn)
	if s.variable != "" {
		path, isResult := body.results[s.variable]
		if !isResult {
			return false
		}
		s.variable, s.path = "", path+s.path
	} else if !s.carries && body.spawns > 1 && s.describesItself() {
		return false
	}
	s.call, s.carries = call, true
	if f.Role != state.Completing && (fn.Kind == ast.Function || !s.run.Program.IsDataflow()) {
		if first := f.First(held); funcOf(first) != nil && funcOf(first).Kind == fn.Kind {
			s.call = first
		}
		return true
	}
	if call.Receiver != 0 && !body.bindsLast {
		s.variable = s.reader().NameOfID(call.Receiver) // what a method starts belongs to its object
		return false
	}
	if !body.bindsLast || call.Receiver != 0 {
		return body.bindsLast // a method's answer goes where the frames below say
	}
	answer := call.Arguments[len(call.Arguments)-1].Value
	if f.HasTarget() && state.TargetOf(held).Result == answer {
		return true
	}
	return s.goesTo(answer)
}

// becomesOperand follows the thing into an expression that is gathering its operands.
func (s *search) becomesOperand(f *state.Frame, held []value) bool {
	switch n, i := f.Code.Node, f.Operand(); n := n.(type) {
	case *ast.Let:
		s.variable, s.born, s.carries = n.Scope.Names[i], s.run.Steps, false
		return true
	case *ast.Assign:
		s.variable = n.Target.Text
	case *ast.Update:
		if i == 1 {
			s.becomesField(held[0], n.Field)
		}
	case *ast.Record:
		s.path = "." + s.featureOf(n, i) + s.path
		return true
	case *ast.Prim:
		switch {
		case n.Primitive.Op == ast.Unify && i == 1:
			return s.goesTo(held[0])
		case n.Primitive.Op == ast.Unify:
			return s.goesTo(valueOf(n.Args[1], f.Env))
		case i == 1 && n.Primitive.Name == ":=":
			if attribute, ok := held[0].Deref().Atom(); ok {
				s.becomesField(selfIn(f.Env), attribute)
			}
		}
	}
	return false
}

func (s *search) becomesField(object value, field string) {
	if owner := s.reader().EntityName(object); owner != "" {
		s.variable = owner + "." + field
	}
}

// goesTo notes the logic variable that gets the thing, and reports whether a call further out could hand it on.
func (s *search) goesTo(place value) bool {
	s.carries = false
	if x := spelt(place); x != nil {
		s.variable, s.born = x.Spelling.Name, x.Born
		return true
	}
	if place.IsFree() {
		s.variable = s.pathTo(place.Deref())
	}
	return false
}

// inheritFromThread names the thing after the current thread, if its variable is the result of the call that made the
// thread. So it is with the port in: fun {Agent} P in thread S in {NewPort S P} … end P end.
func (s *search) inheritFromThread() {
	if s.run.Current == nil || s.variable == "" || s.born > s.run.Current.Born {
		return
	}
	holder, _ := s.run.Env.Find(s.variable)
	if _, fn := callAround(holder); fn != nil {
		path, isResult := s.bodyOf(fn).results[s.variable]
		if stem, _ := s.run.Names.Threads.Stem(s.run.Current.Number); isResult && stem != "" {
			s.variable, s.path = stem, path+s.path
		}
	}
}

// searchBook is searchFrames for the book's machine, which has no frames for calls. There a result is always the last
// argument, and the environment of the procedure's body still holds that argument.
func (s *search) searchBook() {
	if f, held := s.run.Peek(0); f != nil && f.Role == state.InRoutine {
		s.goesTo(state.ResultsOf(held).Own)
	}
	arguments, fn := callAround(s.run.Env)
	if fn == nil {
		return
	}
	body := s.bodyOf(fn)
	path, isResult := body.results[s.variable]
	if body.bindsLast && (isResult || s.variable == "" && body.spawns == 1) {
		if x := spelt(arguments.Slots[len(arguments.Slots)-1].Value); x != nil {
			s.variable, s.path = x.Spelling.Name, path
		}
	}
}

func (s *search) reader() state.Reader { return state.Read(s.run) }

// funcOf returns the function that a call has called, or nil if the frame has let go of the arguments.
func funcOf(call state.Call) *ast.Func {
	if call.Scope == nil {
		return nil
	}
	fn, _ := call.Scope.Owner.(*ast.Func)
	return fn
}
