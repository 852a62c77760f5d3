package claims

import (
	"slices"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func (r *Reader) callRoutine(n ast.Node, use ast.Use, routine *store.Routine, args []value) value {
	p, ok := routine.Body.(*library.Procedure)
	switch {
	case !ok || routine.Arity < 0:
	case p.Yields && len(args) == routine.Arity:
		r.unify(args[len(args)-1], r.routine(n, routine, args[:len(args)-1]), n)
	case len(args) == len(p.Takes):
		return r.routine(n, routine, args)
	case use == ast.ForValue && len(args) == len(p.Takes)-1:
		r.routine(n, routine, append(slices.Clip(args), unknown))
	}
	return unknown
}

// routine reads the work of a library procedure, given its arguments without the place of any result.
func (r *Reader) routine(n ast.Node, routine *store.Routine, args []value) value {
	p, name := routine.Body.(*library.Procedure), routine.Name
	for i, want := range p.Takes {
		if want != prim.Anything {
			r.needs(args[i], n)
		}
	}
	switch name {
	case "Wait":
	case "Send", "Port.sendRecv":
		r.send(n, args[0], args[1])
	case "NewPort":
		r.unify(args[0], unknown, n)
	case "New":
		if class, ok := r.deref(args[0]).AsObjectClass(); ok {
			r.dispatch(n, class, unknown, args[1])
		}
	case "Access":
		return r.content(args[0], unknown)
	case "Exchange":
		r.unify(args[1], r.content(args[0], unknown), n)
		r.claimParts(args[2], Stores, n)
	case "NewCell", "Assign", "Put", "Dictionary.put":
		r.claimParts(args[len(args)-1], Stores, n)
	case "Get", "Dictionary.get", "Dictionary.condGet":
		item, _ := r.field(r.deref(args[0]), r.deref(args[1]))
		return item
	default:
		return r.otherRoutine(n, name, p, args)
	}
	return unknown
}

func (r *Reader) otherRoutine(n ast.Node, name string, p *library.Procedure, args []value) value {
	isCalled := func(want prim.Want) bool { return want == prim.Callable || want == prim.Callback }
	switch callback := slices.IndexFunc(p.Takes, isCalled); {
	case name == "Show" || name == "Print" || name == "Browse" || strings.HasPrefix(name, "System."):
		for _, arg := range args {
			r.claimParts(arg, Shows, n)
		}
		return unknown
	case strings.Contains(name, "Wait") || strings.Contains(name, ".wait"):
		return unknown
	case callback >= 0:
		r.callBack(n, p.Flow(), args, callback)
	default:
		for i, arg := range args {
			if !p.Yields && p.Takes[i] == prim.Anything && i > 0 { // as Partition does, it gives its results this way
				r.unify(arg, unknown, n)
			} else {
				r.claimParts(arg, mentions, n)
			}
		}
	}
	if p.Yields && slices.ContainsFunc(args, isCompound) {
		return partOf(slices.Clone(args)...)
	}
	return unknown
}

// callBack reads the calls that a procedure such as Map or FoldL makes: one for each known element of its first
// argument, and one for all the elements to come.
func (r *Reader) callBack(n ast.Node, flow library.Flow, args []value, callback int) {
	use, total := ast.ForValue, args[len(args)-1]
	if flow.Performs {
		use = ast.ForEffect
	}
	visit := func(element value) {
		given := make([]value, max(len(flow.Passes), 1))
		for i := range given {
			switch flow.OriginOf(i) {
			case library.Total:
				given[i] = total
			case library.Counter, library.SecondPassed:
				given[i] = unknown
			case library.SomePart, library.FirstPassed:
				given[i] = element
			}
		}
		start := r.fork()
		total = r.deref(r.call(n, use, args[callback], given))
		r.backTo(start)
	}
	rest := unknown
	if callback > 0 {
		rest = r.deref(args[0])
	}
	for head, tail, ok := asCons(rest); ok && r.hasFuel(); head, tail, ok = asCons(rest) {
		visit(head)
		rest = r.deref(tail)
	}
	_, fields := fieldsOf(rest)
	for i := 0; i < len(fields) && r.hasFuel(); i++ {
		visit(fields[i])
	}
	if _, isVague := rest.Ref().(*somePart); isVague {
		visit(rest)
	} else if isOpen(rest) || rest.IsInt() {
		r.needs(rest, n)
		visit(unknown)
	}
}

// mostSends bounds how many ports a message is followed through.
const mostSends = 4

// send reads the sending of a message. The message passes its variables on, unless those who wait for the message would
// only look at them, as a log does.
func (r *Reader) send(n ast.Node, to, message value) {
	port, isKnown := r.deref(to).AsPort()
	if !isKnown {
		r.pass(message, n)
		return
	}
	tail := port.Tail.Value.Deref()
	r.claim(tail, Sends, n)
	if r.carries(message) {
		if r.Port == nil {
			r.Port = port
		}
		if r.isOnlyShown(tail, message) {
			r.record(Reports, n)
			return
		}
	}
	r.pass(message, n)
}

func (r *Reader) isOnlyShown(tail, message value) bool {
	end, isFree := tail.AsVariable()
	if !isFree || r.sendDepth == mostSends {
		return false
	}
	reader := Reader{observer: r.observer, sought: r.sought, fuel: r.fuel, sendDepth: r.sendDepth + 1}
	for w := end.Demand().Waiters; w != nil && reader.hasFuel(); w = w.Older {
		if w.Thread != nil && w.IsLive() {
			reader.assumed = append(slices.Clone(r.assumed), assumption{end, cons(message, unknown)})
			reader.isStuck = false
			reader.thread(state.ParkedOf(w.Thread).Reader())
		}
	}
	r.fuel = reader.fuel
	return reader.seen&(Reports|Shows|Waits) != 0 && reader.seen&Holds == 0
}
