// Package notate writes values in a language's notation. It never recurses, and
// a value cut to a length costs no more than that length.
package notate

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A Style says how to write values.
type Style struct {
	*ast.Notation
	// Named shows a free variable by its name rather than as "_".
	Named bool
	// Labelled adds its identity to a cell or a port.
	Labelled bool
	// Deref, if set, replaces Value.Deref, to show a term as it was at an earlier
	// step. A variable that it returns is shown by its own name.
	Deref func(store.Value) store.Value
}

// Whole writes v in full. It fails if that takes more than limit bytes.
func (s Style) Whole(v store.Value, limit int) (text string, ok bool) {
	w := writer{Style: s, limit: limit, reach: math.MaxInt}
	w.write(v)
	return w.String(), w.Len() <= limit
}

// briefReach is how far a list is followed to see whether it ends in nil.
// A longer one is written with bars, which is true of it either way.
const briefReach = 256

// Brief writes v on one line of at most width characters, with nothing that a terminal would obey.
func (s Style) Brief(v store.Value, width int) string {
	width = max(width, 1)
	w := writer{Style: s, limit: 4 * width, reach: briefReach, brief: true}
	w.write(v)
	return diag.Elide(diag.Visible(w.String()), width)
}

// Name returns a variable's source name, numbered if it is not the first to have it.
func Name(x *store.Variable) string {
	switch {
	case x.Spelling == nil:
		return "_"
	case x.Ordinal > 1:
		return x.Spelling.Name + "#" + strconv.FormatInt(x.Ordinal, 10)
	}
	return x.Spelling.Name
}

// Label returns the name by which the screen refers to an entity.
func Label(e store.Entity) string { return "#" + strconv.FormatInt(e.Identify().ID, 10) }

// Noun returns the word for the kind of a value, with its article.
func (s Style) Noun(v store.Value) string {
	v = v.Deref()
	if shape, _ := v.Parts(); shape != nil {
		return s.Forms[shape.Form].Noun
	}
	_, isBool := v.Bool()
	_, isAtom := v.Atom()
	_, isFloat := v.Float()
	_, isChar := v.Char()
	switch {
	case v.IsInt():
		return "an integer"
	case isBool:
		return "a boolean"
	case isAtom:
		return "an atom"
	case isFloat:
		return "a float"
	case isChar:
		return "a character"
	}
	return s.entityNoun(v.Ref)
}

func (s Style) entityNoun(ref store.Ref) string {
	switch ref := ref.(type) {
	case store.Ratio:
		return "a ratio"
	case *store.Text:
		return "a string"
	case *store.Cell:
		return "a cell"
	case *store.Port:
		return "a port"
	case *store.Variable:
		return "a free variable"
	case *store.Closure:
		if ref.Func.Kind == ast.Method {
			return "a method"
		}
	}
	return s.FuncNoun
}

// leaf writes a value that has no parts.
func (w *writer) leaf(v store.Value) string {
	if text, ok := v.Atom(); ok {
		return w.atom(text)
	}
	if f, ok := v.Float(); ok {
		return w.signed(float(f))
	}
	if r, ok := v.Char(); ok {
		return "'" + string(r) + "'"
	}
	switch ref := v.Ref.(type) {
	case nil:
		return w.signed(strconv.FormatInt(v.N, 10))
	case store.Big:
		return w.number(ref.BitLen(), ref.String)
	case store.Ratio:
		return w.number(ref.Num().BitLen()+ref.Denom().BitLen(), ref.String)
	case *store.Text:
		return w.Notation.String(ref.Prefix(w.limit + 4))
	case store.Flow:
		return fmt.Sprintf("pipe(%s, %d)", w.Notation.String(ref.Prefix(w.limit)), v.N)
	case *store.Variable:
		return w.variable(ref)
	case *store.Cell:
		return w.labelled("<Cell>", ref)
	case *store.Port:
		return w.labelled("<Port>", ref)
	case *store.Closure:
		return w.Func(ref.Func)
	case store.Builtin:
		return w.Func(nil)
	}
	return ""
}

func (w *writer) atom(text string) string {
	if len(text) > w.limit {
		text = diag.Elide(text, w.limit+2)
	}
	if w.Atom == nil {
		return text
	}
	return w.Atom(text)
}

// briefBits is the size of the largest number that is converted only to show its first digits.
const briefBits = 1 << 14

func (w *writer) number(bits int, digits func() string) string {
	if w.brief && bits > briefBits {
		return fmt.Sprintf("<about %.0f digits>", float64(bits)*math.Log10(2))
	}
	return w.signed(digits())
}

func (w *writer) signed(number string) string { return strings.ReplaceAll(number, "-", w.Minus) }

// float writes the shortest digits that read back the same, always with a point.
func float(f float64) string {
	switch size := math.Abs(f); {
	case math.IsInf(f, 0) || math.IsNaN(f):
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(f, 'g', -1, 64), "+"))
	case size >= 1e21 || size != 0 && size < 1e-6:
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'e', -1, 64), "e")
		power, _ := strconv.Atoi(exponent)
		return withPoint(mantissa) + "e" + strconv.Itoa(power)
	}
	return withPoint(strconv.FormatFloat(f, 'f', -1, 64))
}

func withPoint(digits string) string {
	if strings.Contains(digits, ".") {
		return digits
	}
	return digits + ".0"
}

func (w *writer) variable(x *store.Variable) string {
	if !w.Named {
		return "_"
	}
	if class, ok := x.Class(); ok && w.Deref == nil {
		x = class.Speaker
	}
	return Name(x)
}

func (w *writer) labelled(text string, e store.Entity) string {
	if w.Labelled {
		return text + Label(e)
	}
	return text
}
