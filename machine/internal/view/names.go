package view

import (
	"cmp"
	"strconv"
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/diag"
)

// A free variable goes by its name in the source if typing that name would find the variable. Otherwise its name has a
// number, as in Zr#2.

// isPlain reports whether x can be shown without a number, because its name means no other variable in view.
func (o *Observer) isPlain(x *store.Variable) bool {
	self := x.AsValue()
	if env, slot := o.EnvAt(o.Level).Find(x.Spelling.Name); env != nil {
		return env.Slots[slot].Value.Deref() == self.Deref()
	}
	if x.Spelling.Count.Value.N == 1 || !self.IsFree() {
		return true
	}
	return o.onlyFree(x.Spelling.Name) == x
}

// onlyFree returns the free variable with a spelling, if exactly one such variable is in view.
func (o *Observer) onlyFree(spelling string) *store.Variable {
	if o.freeInView == nil {
		o.freeInView = map[string]*store.Variable{}
		for v := range o.reachable(MaxScanned) {
			if x, ok := v.AsVariable(); ok && x.Spelling != nil && v.IsFree() {
				if _, shared := o.freeInView[x.Spelling.Name]; shared {
					o.freeInView[x.Spelling.Name] = nil
				} else {
					o.freeInView[x.Spelling.Name] = x
				}
			}
		}
	}
	return o.freeInView[spelling]
}

// searched bounds the search for an entity whose label the user has typed.
const searched = 5_000_000

// Denoted returns what the screen means by a name that is not in scope: #12, Zr#2, _7, or the only free Zr in view.
func (o *Observer) Denoted(name string) (store.Place, bool) {
	spelling, digits, isNumbered := strings.Cut(name, "#")
	if !isNumbered && o.Style.Ordinal != "" {
		spelling, digits, isNumbered = strings.Cut(name, o.Style.Ordinal)
	}
	if !isNumbered && strings.HasPrefix(name, "_") {
		spelling, digits, isNumbered = "", name[1:], true
	}
	number, err := strconv.ParseInt(digits, 10, 64)
	if !isNumbered || err != nil {
		x := o.onlyFree(name)
		if x == nil {
			return store.Place{}, false
		}
		return store.Place{Value: x.AsValue(), At: x.Born}, true
	}
	for v := range o.reachable(searched) {
		entity, isEntity := v.Ref().(store.Entity)
		x, isVariable := v.AsVariable()
		byLabel := isEntity && spelling == "" && entity.Identify().ID == number
		if byLabel || isVariable && x.Spelling != nil && x.Spelling.Name == spelling && x.Spelling.Ordinal == number {
			return store.Place{Value: v, At: entity.Identify().Born}, true
		}
	}
	return store.Place{}, false
}

// CalleeName returns a procedure's name, or "$" if the procedure is anonymous.
func (o *Observer) CalleeName(callee store.Value) string {
	switch ref := callee.Deref().Ref().(type) {
	case *store.Closure:
		return Name(cmp.Or(ref.Func.Called, "$"))
	case *store.Routine:
		return ref.Name
	}
	return o.Show(callee)
}

// IsNameless reports whether v is a free variable that could only be written "_", such as the tail of a list being
// built.
func IsNameless(v store.Value) bool { return v.IsFree() && Declared(v).Spelling == nil }

// Written writes a variable by its own name, whatever its value, and any other value as Show does.
func (o *Observer) Written(v store.Value) string {
	if x, ok := v.AsVariable(); ok && x.Spelling != nil {
		return o.NameOf(x)
	}
	return o.Show(v)
}

// NameOf returns the name of a variable, with a number if the variable is free and shares its name.
// On the book's machine it is the name in the store.
func (o *Observer) NameOf(x *store.Variable) string {
	if x.Spelling != nil && o.Style.NameOf == nil && !x.AsValue().IsFree() {
		return Name(x.Spelling.Name)
	}
	return Name(o.Style.Name(x))
}

// Name makes a name from the source fit for a sentence.
func Name(name string) string { return diag.Elide(diag.Visible(name), QuotedWidth) }

// Spoken is like Written, but calls a nameless free variable by a name in scope that stands for it, if there is one.
func (o *Observer) Spoken(v store.Value) string {
	if o.Dialect.DescribesNameless && IsNameless(v) {
		return cmp.Or(o.StandIn(v), "_")
	}
	return o.Written(v)
}

// StandIn is like NameInScope, but never returns ResultPlace, which the program cannot write.
func (o *Observer) StandIn(v store.Value) string {
	if name := o.NameInScope(v); name != ResultPlace {
		return name
	}
	return ""
}

// ResultPlace is the name of the parameter that takes a function's result.
const ResultPlace = "$"

// CalledHere returns a variable's own name, or else a name in scope that stands for the variable, or else its number.
func (o *Observer) CalledHere(v store.Value) string {
	x := Declared(v)
	switch {
	case x == nil:
		return o.Show(v)
	case x.Spelling != nil:
		return o.NameOf(x)
	}
	return cmp.Or(o.NameInScope(v), "_"+strconv.FormatInt(x.ID, 10))
}

// NameInScope returns the innermost name that stands for a variable, or "".
func (o *Observer) NameInScope(v store.Value) string {
	for _, b := range o.InScope(o.Env(), Page) {
		if held := b.Place().Value; held == v || held.IsFree() && held.Deref() == v.Deref() {
			return b.Name()
		}
	}
	return ""
}

// Declared returns the variable that v is. For a nameless free variable, it returns the alias whose name the whole
// class goes by. It returns nil if v is not a variable.
func Declared(v store.Value) *store.Variable {
	x, _ := v.AsVariable()
	if root, free := v.Deref().AsVariable(); free && x.Spelling == nil {
		class, _ := root.Class()
		return class.Representative
	}
	return x
}
