package notate

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// leaf writes a value that has no parts.
func (w *writer) leaf(v store.Value) string {
	if truth, ok := v.Bool(); ok {
		return strconv.FormatBool(truth)
	}
	if text, ok := v.Atom(); ok {
		return w.atom(text)
	}
	if f, ok := v.Float(); ok {
		return w.signed(float(f))
	}
	if r, ok := v.Char(); ok {
		return "'" + string(r) + "'"
	}
	switch ref := v.Ref().(type) {
	case nil:
		return w.signed(strconv.FormatInt(v.N, 10))
	case store.Big:
		return w.number(ref.BitLen(), ref.String)
	case store.Ratio:
		return w.number(ref.Num().BitLen()+ref.Denom().BitLen(), ref.String)
	case *store.Text:
		return w.String(ref.Prefix(w.limit + 4))
	case store.Flow:
		return fmt.Sprintf("pipe(%s, %d)", w.String(ref.Prefix(w.limit)), v.Extra())
	case *store.Variable:
		return w.variable(ref)
	case *store.Cell:
		return w.labelled("<Cell>", ref)
	case *store.Port:
		return w.labelled("<Port>", ref)
	case *mention:
		return Mention(w.nameOf(ref.object))
	case *store.Closure:
		if w.AsWritten {
			return w.Signature(ref.Func)
		}
		return w.Func(ref.Func)
	case store.Builtin:
		return w.Func(nil)
	}
	return w.opaque(v)
}

// Mention writes an Obliq object by its name.
func Mention(name string) string { return "<object " + name + ">" }

// opaque writes Oz's values that have no literal.
func (w *writer) opaque(v store.Value) string {
	switch ref := v.Ref().(type) {
	case *store.Routine:
		return fmt.Sprintf("<P/%d %s>", ref.Arity, ref.Name)
	case *store.Name:
		return w.labelled("<Name>", ref)
	case *store.Chunk:
		return w.labelled("<Chunk>", ref)
	case *store.Array:
		return w.labelled("<Array>", ref)
	case *store.Dictionary:
		return w.labelled("<Dictionary>", ref)
	case *store.Lock:
		return w.labelled("<Lock>", ref)
	case *store.Instance:
		return w.labelled("<O: "+cmp.Or(ref.Class.Name, "_")+">", ref)
	case *store.ObjectClass:
		return "<C: " + cmp.Or(ref.Name, "_") + ">"
	case *store.Thread:
		return fmt.Sprintf("<Thread %d>", ref.Number)
	case *store.Failure:
		return "<Failed>"
	}
	switch {
	case v == store.Unit:
		return "unit"
	case v.IsDropped():
		return ellipsis
	}
	return ""
}

func (w *writer) leafPrecedence(v store.Value) ast.Precedence {
	f, isFloat := v.Float()
	switch ref := v.Ref().(type) {
	case *store.Closure, store.Builtin:
		if _, isClosure := ref.(*store.Closure); isClosure && w.AsWritten {
			return ast.Tightest
		}
		return cmp.Or(w.Grammar.Func, ast.Tightest)
	case store.Ratio:
		return ast.Signed
	case store.Big:
		f = float64(ref.Sign())
	case nil:
		f = float64(v.N)
	default:
		if !isFloat {
			return ast.Tightest
		}
	}
	if math.Signbit(f) && w.Minus == "-" {
		return ast.Signed
	}
	return ast.Numeral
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

// briefBits is the size of the largest number whose digits are computed for a shortened text, which shows only the
// first few.
const briefBits = 1 << 14

func (w *writer) number(bits int, digits func() string) string {
	if w.brief && bits > briefBits {
		return w.Locale.Say("view.about-digits", int(math.Round(float64(bits)*math.Log10(2))))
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

func (w *writer) labelled(text string, e store.Entity) string {
	if name := w.nameOf(e); name != "" {
		return strings.TrimSuffix(text, ">") + " " + name + ">"
	} else if w.Labelled && w.Infix != "" {
		// The label goes inside the brackets, because Oz would read <Cell>#12 as a pair.
		return strings.TrimSuffix(text, ">") + " " + Label(e) + ">"
	} else if w.Labelled {
		return text + Label(e)
	}
	return text
}
