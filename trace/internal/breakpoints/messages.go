package breakpoints

import (
	"paso/syntax/ast"
	"paso/syntax/words"
)

// findCalls puts a breakpoint on the functions with its name. If there are none, the name may be that of a method of
// the library, such as a widget's, which has no text to stop in. The breakpoint then stands on each call that is
// written with such a message.
func (s *Set) findCalls(b *Breakpoint) (err error) {
	b.what = words.New("session.at-calls", b.function)
	if b.functions, err = s.functionsCalled(b.function); err == nil {
		return nil
	}
	for n := range ast.Walk(s.program.Body) {
		if call, ok := n.(*ast.Call); ok && messageOf(call) == b.function {
			if settled, _, err := s.settle(call); err == nil {
				b.Nodes = append(b.Nodes, settled)
			}
		}
	}
	if b.Nodes == nil {
		return err
	}
	b.what = words.New("module.at-messages", b.function)
	return nil
}

// messageOf returns the label of the message in a call of Oz that could go to an object, or "".
func messageOf(call *ast.Call) string {
	name, isName := call.Callee.(*ast.Name)
	isOfLibrary := isName && (name.Scope == nil || name.Scope.Owner == nil)
	if call.Use != ast.ForEffect || len(call.Args) != 1 || isOfLibrary {
		return ""
	}
	switch message := call.Args[0].(type) {
	case *ast.Record:
		return message.Label
	case *ast.Literal:
		label, _ := message.Value.(ast.Atom)
		return string(label)
	}
	return ""
}
