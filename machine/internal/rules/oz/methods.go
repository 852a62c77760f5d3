package oz

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// CallAsSelf calls a class's own method on the current object. Its operands are the class, the message and self.
//
//	C,m ⟶ see dispatch
func CallAsSelf(m *machine, c *code, args []value) core.Next {
	class, ok := args[0].Deref().AsObjectClass()
	if !ok {
		return core.Fail(core.Wants(c, prim.Class, args[0]))
	}
	if f := rules.CheckDepth(m, c); f != nil {
		return core.Fail(f)
	}
	return dispatch(m, c, class, args[2], args[1])
}

var otherwise = store.Atom("otherwise")

// dispatch calls the method that has a message's label, or else the method called "otherwise".
//
//	{o l(v₁ … vₙ)}, K ⟶ ⟨body of l, ρ[self ↦ o, parameters ↦ v₁ … vₙ]⟩, return □ · K
func dispatch(m *machine, c *code, class *store.ObjectClass, self, written value) core.Next {
	message := written.Deref()
	label := message
	if shape, _ := message.Parts(); shape != nil {
		label = shape.LabelValue()
	} else if !message.IsLiteral() {
		return core.Fail(core.Wants(c, prim.Record, written))
	}
	method, received := class.Method(label), message
	if method == nil && class.Methods[otherwise] != nil {
		if method = class.Methods[otherwise]; method.Native != nil {
			m.Raise(core.Sends)
			return startRoutine(m, c, method.On(self), []value{message})
		}
		received = m.Tuple("otherwise", message)
	} else if method == nil {
		return core.Fail(core.Because(state.NoMethod, c, class.AsValue(), message))
	}
	var room [8]value
	args, fits := appendParameters(append(room[:0], self), method, received)
	if !fits {
		return core.Fail(core.Because(state.WrongMessage, c, class.AsValue(), message))
	}
	m.Raise(core.Sends)
	if method.Native != nil {
		return startRoutine(m, c, method.On(self), []value{message})
	}
	callee := method.Closure
	if callee == nil { // the method is BaseObject's noop
		return rules.Skip(m, c)
	}
	env := m.Extend(callee.Env, &callee.Func.Params, args)
	shown := env
	if received != message || !spellsOut(c, method) {
		receiver, _ := self.Deref().AsInstance()
		shown = m.NewEnvOfSize(1, env.Scope, nil)
		state.ShowMessage(shown, receiver, message)
	}
	return rules.StartCall(m, c, callee, env, shown)
}

// spellsOut reports whether the fields of the message that a call writes are just the parameters of a method.
func spellsOut(c *code, method *store.Method) bool {
	return c.Message != nil && !method.Decl.NamesMessage && slices.Equal(c.Message.Features, method.Features)
}

// SpeltMethod returns the method of a class that a call's Message is for, if the call spells out its parameters.
// Otherwise it returns nil.
func SpeltMethod(c *code, class *store.ObjectClass) *store.Closure {
	if method := class.Method(c.Message.Label); method != nil && method.Closure != nil && spellsOut(c, method) {
		return method.Closure
	}
	return nil
}

// appendParameters appends the values that a message gives a method's parameters, with None for each that takes its
// default. It reports whether the message fits the method.
func appendParameters(args []value, method *store.Method, message value) (all []value, fits bool) {
	var fields []value
	record, isRecord := message.AsRecord()
	if isRecord {
		fields = record.Fields()
	}
	used := 0
	for i, feature := range method.Features {
		position := -1
		if isRecord {
			position = record.Shape.Position(feature, len(fields))
		}
		switch {
		case position >= 0:
			args = append(args, fields[position])
			used++
		case method.Decl.Optional[i]:
			args = append(args, store.None)
		default:
			return nil, false
		}
	}
	if method.Decl.NamesMessage {
		args = append(args, message)
	}
	return args, used == len(fields) || method.Decl.Open
}

// IsGiven reports whether the message gave a value to the parameter that the default c is for.
func IsGiven(m *machine, c *code) bool { return !core.ValueOf(m.Env, c.Name).IsNone() }

// SkipDefault passes over the default of a parameter that IsGiven.
//
//	⟨x <= e, ρ⟩ ⟶ no value      if ρ(x) is given
func SkipDefault(m *machine, c *code) core.Next {
	m.Note(state.RuleDefault, c, store.None)
	return core.Yield(store.None)
}

// SetDefault gives a parameter its default.
//
//	⟨x <= v, ρ⟩ ⟶ no value, ρ[x ↦ v]
func SetDefault(m *machine, c *code, args []value) core.Next {
	env, slot := m.Env.Locate(c.Name)
	m.Note(state.RuleDefault, c, args[0])
	m.Write(&env.Slots[slot], args[0])
	return core.Yield(store.None)
}
