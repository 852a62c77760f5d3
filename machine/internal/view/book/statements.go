package book

import (
	"fmt"
	"slices"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// statementWidth bounds a simple statement, which may hold a long string or a wide record.
const statementWidth = 200

// Statement writes the statement of a pair: in full if it is simple, and otherwise by its lines.
func Statement(o *view.Observer, pair state.StackPair) string { return Of(o).statement(pair) }

func (s *State) statement(pair state.StackPair) string {
	switch pair.Kind {
	case state.CatchPair:
		arm := pair.Code.Node.(*ast.Try).Arms[0]
		return "catch " + s.text(arm.Pattern) + " then " + s.inner(arm.Body) + " end"
	case state.CallbackPair:
		if len(pair.Held) > 0 {
			call, arguments := state.PendingCallOf(pair.Held)
			return s.unwritten(s.callee(call.Callee, pair), arguments)
		}
	case state.LibraryPair:
		return s.observer.Say("book.under-way", s.libraryCall(pair))
	case state.StatementPair:
	}
	n := pair.Code.Node
	if target, procedure := definition(n); procedure != nil {
		return s.text(target) + "=" + s.procedure(procedure)
	}
	if local, ok := n.(*ast.Local); ok && s.sharesItsLine(local) {
		return "local " + diag.Abridge(strings.Join(local.Scope.Names, " "), view.QuotedWidth) + " in " +
			s.inner(local.Body) + " end"
	}
	return s.inner(n)
}

// sharesItsLine reports whether a local starts on the line of the local around it, and so may have the same lines.
func (s *State) sharesItsLine(local *ast.Local) bool {
	source, start := s.observer.Program().Shown, local.Shown.Start
	before := source.Slice(ast.Span{Start: source.Line(source.LineOf(start)).Start, End: start})
	return strings.HasPrefix(strings.TrimSpace(before), "local ") && strings.HasSuffix(before, " in ")
}

// libraryCall writes the call that started the library procedure of a pair.
func (s *State) libraryCall(pair state.StackPair) string {
	if !pair.Code.IsCallback || len(pair.Held) == 0 {
		return s.text(pair.Code.Node)
	}
	arguments, _ := state.RoutineValues(pair.Held)
	if result := state.ResultsOf(pair.Held).Own; !result.IsNone() {
		arguments = append(slices.Clip(arguments), result)
	}
	return s.unwritten(s.callee(state.RoutineOf(pair.Held).Procedure().AsValue(), pair), arguments)
}

// unwritten writes a call that the library makes. It has no identifiers, so it shows variables and values.
func (s *State) unwritten(callee string, arguments []store.Value) string {
	texts := []string{callee}
	for _, argument := range arguments {
		texts = append(texts, s.field(argument, view.QuotedWidth/2))
	}
	return "{" + strings.Join(texts, " ") + "}"
}

// callee names the procedure that a pair calls by its variable. The library holds only the procedure, so for a call
// back that is the variable which the library was given. Failing that, it is the name that it was defined with.
func (s *State) callee(procedure store.Value, pair state.StackPair) string {
	candidates := []store.Value{procedure}
	for _, n := range ast.Children(pair.Code.Node) {
		candidates = append(candidates, variableIn(pair.Env, n))
	}
	for _, v := range candidates {
		if x, ok := v.AsVariable(); ok && x.Spelling != nil && v.Deref() == procedure.Deref() {
			return s.name(x)
		}
	}
	return s.observer.CalleeName(procedure)
}

// variableIn returns what an environment maps an identifier to, or None if the node is no such identifier.
func variableIn(from *store.Env, n ast.Node) store.Value {
	if name, ok := n.(*ast.Name); ok {
		if env, slot := from.Find(name.Text); env != nil {
			return env.Slots[slot].Value
		}
	}
	return store.None
}

// definition takes apart the statement X=proc … end. It returns nil for any other statement.
func definition(n ast.Node) (target ast.Node, procedure *ast.Func) {
	if bind, ok := n.(*ast.Bind); ok {
		procedure, _ = bind.Value.(*ast.Func)
		return bind.Target, procedure
	}
	return nil, nil
}

func (s *State) procedure(fn *ast.Func) string { return heading(fn) + s.inner(fn.Body) + " end" }

func heading(fn *ast.Func) string {
	return "proc {" + strings.Join(append([]string{"$"}, fn.Params.Names...), " ") + "} "
}

// inner writes a statement in full if it holds no other statement, and otherwise by its lines.
func (s *State) inner(n ast.Node) string {
	switch n.(type) {
	case *ast.Seq, *ast.Local, *ast.If, *ast.Match, *ast.Try, *ast.Spawn, *ast.Block, *ast.Blocks:
		return s.lines(n)
	}
	if _, procedure := definition(n); procedure != nil {
		return s.lines(n)
	}
	return s.text(n)
}

func (s *State) text(n ast.Node) string {
	return notate.Line(s.observer.Program().Shown, n.Where().Shown, statementWidth)
}

func (s *State) lines(n ast.Node) string {
	source, span := s.observer.Program().Shown, n.Where().Shown
	first, last := source.LineOf(span.Start), source.LineOf(max(span.End-1, span.Start))
	if first == last {
		return fmt.Sprintf("⟨%d⟩", first)
	}
	return fmt.Sprintf("⟨%d-%d⟩", first, last)
}
