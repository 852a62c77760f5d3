package output

import (
	"maps"
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// Result returns the lines that a finished run ends by printing. It fails if a value is too long to print.
func Result(o *view.Observer) (lines []string, failure *diag.Error) {
	style := o.Exact()
	style.Named = o.Program().Result == ast.ResultUnifier
	prefixes, values := resultValues(o)
	lines, ok := style.Wholes(values, view.MaxPrinted)
	if !ok {
		return nil, tooLong(o.Program())
	}
	for i := range lines {
		lines[i] = prefixes[i] + lines[i]
	}
	return lines, nil
}

// Summary is like Result, but cuts each of at most count lines to a width, and names free variables.
func Summary(o *view.Observer, count, width int) (lines []string) {
	prefixes, values := resultValues(o)
	style := o.Style
	style.AsWritten = false
	lines = style.Briefs(values[:min(len(values), max(count, 1))], width)
	for i := range lines {
		lines[i] = diag.Visible(prefixes[i]) + lines[i]
	}
	return lines
}

// resultValues returns the values that a finished run prints, and the text that stands before each value.
func resultValues(o *view.Observer) (prefixes []string, values []store.Value) {
	globals := map[string]store.Value{}
	names := o.Globals().Scope.Names
	for slot, name := range names {
		globals[name] = o.Globals().Slots[slot].Value
	}
	switch o.Program().Result {
	case ast.ResultValue, ast.ResultNamed:
		prefix := ""
		if o.Program().Result == ast.ResultNamed {
			prefix = o.Program().Name + " = "
		}
		if o.Result().IsNone() {
			return nil, nil
		}
		return []string{prefix}, []store.Value{o.Result()}
	case ast.ResultGlobals:
		names = slices.Sorted(maps.Keys(globals))
	case ast.ResultUnifier:
	case ast.ResultNone:
		return nil, nil
	}
	for _, name := range names {
		if v := globals[name]; !v.IsNone() && !speaksForItself(v) {
			prefixes, values = append(prefixes, name+" = "), append(values, v)
		}
	}
	return prefixes, values
}

// speaksForItself reports whether v is a free variable that is shown by its own name.
func speaksForItself(v store.Value) bool {
	root, free := v.Deref().AsVariable()
	if !free {
		return false
	}
	class, _ := root.Class()
	return v.Ref() == class.Representative
}

// Whole writes the value of an expression in full, unless the text would be too long.
func Whole(o *view.Observer, v store.Value, of *ast.Program) (string, *diag.Error) {
	if v.IsNone() {
		return o.Say("view.no-value"), nil
	}
	style := o.Style
	style.AsWritten = false
	text, fits := style.Whole(v, view.MaxPrinted)
	if !fits {
		return "", tooLong(of)
	}
	return text, nil
}

func tooLong(unit *ast.Program) *diag.Error {
	message, hint := words.New("fault.too-long", view.MaxPrinted>>20), words.New("fault.too-long-hint")
	return diag.New(diag.Limit, unit.File, unit.Body.Where().Span, message, hint)
}
