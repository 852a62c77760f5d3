package quiz

import (
	"cmp"
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An invocation is about to give an Obliq method its receiver and its arguments.
type invocation struct{ parameters, arguments []string }

func askInvocation(m moment) *draft {
	if !m.does(state.DoInvoke) || !m.applies.Operands[0].IsName() || len(m.args) < 2 {
		return nil
	}
	shape, size := m.args[0].Parts()
	if shape == nil || shape.Position(m.applies.Literal, size) < 0 {
		return nil
	}
	method := m.args[0].Part(shape.Position(m.applies.Literal, size)).Value.Closure()
	receiver := m.applies.Operands[0].Name.Text
	if method == nil || method.Func.Kind != ast.Method || len(method.Func.Params.Names) != len(m.args) {
		return nil
	}
	s := invocation{parameters: method.Func.Params.Names}
	for _, arg := range m.args[1:] {
		if s.arguments = append(s.arguments, m.show(arg)); !isData(arg) {
			return nil
		}
	}
	d := &draft{kind: kindCall, situation: s, at: m.applies.Node, rule: "quiz.rule-receiver", isEasy: true}
	d.give(say("quiz.callee-is", code(m.show(m.applies.Literal)), code("meth("+strings.Join(s.parameters, ", ")+")")))
	sent := "send " + receiver + "." + m.show(m.applies.Literal) + "(" + strings.Join(s.arguments, ", ") + ")"
	d.ask = say("quiz.ask-call", code(sent))
	d.right = s.giving(append([]string{receiver}, s.arguments...))
	return d
}

func (s invocation) giving(values []string) answer {
	var items []answer
	for i, name := range s.parameters {
		if i < len(values) {
			items = append(items, code(name+" = "+values[i]))
		} else {
			items = append(items, say("quiz.is-undefined", code(name)))
		}
	}
	return commas(items)
}

// A dispatch is an Oz message that is about to choose its method.
type dispatch struct {
	label value
	// start is the class in which the search starts, and class that of the object.
	start, class *store.ObjectClass
}

func askMethod(m moment) *draft {
	if !m.does(state.DoCallProcedure, state.DoCallAsSelf) || len(m.args) < 2 || m.applies.Use == ast.ForValue {
		return nil
	}
	s, message, receiver := dispatch{label: m.args[1].Deref()}, m.args[1].Deref(), m.args[0]
	if shape, _ := message.Parts(); shape != nil {
		s.label = shape.LabelValue()
	}
	d := &draft{kind: kindMethod, at: m.applies.Node, rule: "quiz.rule-dynamic", mayBeCut: true}
	if m.applies.Reduce == state.DoCallAsSelf {
		s.start, _ = m.args[0].Deref().AsObjectClass()
		receiver, d.rule = m.args[len(m.args)-1], "quiz.rule-static"
	}
	object, ok := receiver.Deref().AsInstance()
	if _, isAtom := s.label.Atom(); !ok || !isAtom || s.start == nil && d.rule == "quiz.rule-static" {
		return nil
	}
	s.class, s.start = object.Class, cmp.Or(s.start, object.Class)
	var defining []string
	for class := s.class; ; class = class.Parents[0] {
		if len(class.Parents) > 1 || class.Name == "" || len(d.given) > mostAsked {
			return nil
		} else if s.owner(class) == class {
			defining = append(defining, class.Name)
		}
		if len(class.Parents) == 0 {
			break
		}
		d.give(code("class " + class.Name + " from " + class.Parents[0].Name))
	}
	if s.owner(s.start) == nil || !slices.Contains(defining, s.owner(s.start).Name) || ast.IsInvented(d.at) {
		return nil
	}
	d.give(say("quiz.defined-in", code(m.show(s.label)), identifiers(defining), code(s.class.Name)))
	d.situation, d.ask, d.right = s, say("quiz.ask-method", code(m.quote(d.at))), s.from(s.start)
	return d
}

// owner returns the class that defines the method which a class has, or nil.
func (s dispatch) owner(class *store.ObjectClass) *store.ObjectClass {
	if method := class.Methods[s.label]; method != nil {
		return method.Owner
	}
	return nil
}

// from predicts the method that a search finds if it starts in a class.
func (s dispatch) from(class *store.ObjectClass) answer {
	if s.owner(class) == nil {
		return answer{}
	}
	return say("quiz.method-of", code(s.owner(class).Name))
}
