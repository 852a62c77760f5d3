package calls

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// methodText writes the call of an Oz method by its receiver and its message: {Juan pago($)}, or, if the call names a
// class, Empleado,pago($) on Juan.
func methodText(o *view.Observer, call state.Call, width int) string {
	receiver := view.Name(cmp.Or(o.NameOfID(call.Receiver), "#"+strconv.FormatInt(call.Receiver, 10)))
	style, word := o.Style, func(message string) string { return "{" + receiver + " " + message + "}" }
	style.Answer = view.Declared(answerOf(call))
	if call.Site.Use == ast.AsSelf && !call.Site.IsCallback {
		class := view.Quote(call.Site.Operands[0])
		word = func(message string) string { return o.Say("names.on-receiver", class+","+message, receiver) }
	}
	room := max(width-utf8.RuneCountInString(word("")), 1)
	return diag.Abridge(word(style.Brief(call.Arguments[0].Value, room)), width)
}

// answerOf returns the argument, or the field of a message, that a call writes as "$". It may be None.
func answerOf(call state.Call) store.Value {
	if call.Site.IsCallback || len(call.Site.Operands) <= len(call.Arguments) {
		return store.None
	}
	for i, argument := range call.Arguments {
		if answer := markedIn(call.Site.Operands[i+1], argument.Value); !answer.IsNone() {
			return answer
		}
	}
	return store.None
}

// markedIn returns the part of a term's value that the term writes as "$", or None.
func markedIn(term *state.Code, v store.Value) store.Value {
	if term.IsName() && term.Name.Text == view.ResultPlace {
		return v
	}
	if _, isRecord := term.Node.(*ast.Record); isRecord && view.SizeOf(v.Deref()) == len(term.Operands) {
		for i, field := range term.Operands {
			if answer := markedIn(field, v.Deref().Part(term.Positions[i]).Value); !answer.IsNone() {
				return answer
			}
		}
	}
	return store.None
}

// answerOfEntered returns the answer of a call whose body is about to start, if either the call or the head of its
// procedure has a "$". Otherwise it returns None.
func answerOfEntered(o *view.Observer, call state.Call) store.Value {
	if env := o.Env(); env != nil && env.Scope == call.Scope {
		if slot := slices.Index(env.Scope.Names, view.ResultPlace); slot >= 0 {
			return env.Slots[slot].Value
		}
	}
	return answerOf(call)
}
