package view

import (
	"strconv"
	"strings"
	"unicode"

	"paso/machine/internal/store"
	"paso/syntax/words"
)

// IsContainer reports whether a value holds other values that are not written with it, as an Oz object or array does.
func IsContainer(v store.Value) bool {
	switch v.Ref().(type) {
	case *store.Instance, *store.ObjectClass, *store.Array, *store.Dictionary, *store.Chunk:
		return true
	}
	return false
}

// AsText returns a list of character codes as a quoted string if the list reads like text, or else "".
func AsText(list store.Value, width int) string {
	var text []rune
	wordlike := 0
	for list = list.Deref(); list != store.Nil && len(text) <= width; {
		cell, ok := list.ListCell()
		if !ok {
			return ""
		}
		code := cell.Fields()[0].Deref()
		r := rune(code.N) //nolint:gosec // it is checked next
		if !code.IsSmall() || code.N < 0 || code.N > unicode.MaxLatin1 || !unicode.IsPrint(r) && r != '\n' {
			return ""
		}
		if r == ' ' || 'a' <= r && r <= 'z' {
			wordlike++
		}
		text, list = append(text, r), cell.Fields()[1].Deref()
	}
	if len(text) < 2 || 2*wordlike < len(text) {
		return ""
	} else if len(text) > width {
		return strings.TrimSuffix(strconv.Quote(string(text[:width])), `"`) + `…"`
	}
	return strconv.Quote(string(text))
}

// A sentence gives QuotedWidth characters to a value or to source text, and lists at most ListedItems items.
const (
	QuotedWidth = 40
	ListedItems = 6
)

// Show writes a value for a sentence.
func (o *Observer) Show(v store.Value) string { return o.Style.Brief(v, QuotedWidth) }

var nouns = [...]words.ID{
	store.KindInteger:    "kind.integer",
	store.KindBoolean:    "kind.boolean",
	store.KindAtom:       "kind.atom",
	store.KindFloat:      "kind.float",
	store.KindChar:       "kind.character",
	store.KindRatio:      "kind.ratio",
	store.KindString:     "kind.string",
	store.KindCell:       "kind.cell",
	store.KindPort:       "kind.port",
	store.KindFree:       "kind.free",
	store.KindMethod:     "kind.method",
	store.KindName:       "kind.name",
	store.KindChunk:      "kind.chunk",
	store.KindArray:      "kind.array",
	store.KindDictionary: "kind.dictionary",
	store.KindClass:      "kind.class",
	store.KindInstance:   "kind.object",
	store.KindLock:       "kind.lock",
	store.KindThread:     "kind.thread",
	store.KindFailure:    "kind.failure",
}

// Noun returns the word for the kind of a value, with its article.
func (o *Observer) Noun(v store.Value) words.Message {
	switch kind := v.Kind(); kind {
	case store.KindCompound:
		shape, _ := v.Deref().Parts()
		return o.Style.Forms[shape.Form].Kind
	case store.KindFunction:
		return o.Style.Callable
	default:
		return words.New(nouns[kind])
	}
}

// MaxPrinted is the most bytes that one value may take as text.
const MaxPrinted = 64 << 20

// IsModule reports whether a value is one of the library's modules, such as List.
func IsModule(v store.Value) bool {
	r, ok := v.AsRecord()
	if !ok || r.Born > 0 || r.Size() == 0 {
		return false
	}
	_, holdsRoutine := r.Fields()[0].AsRoutine()
	return holdsRoutine
}

// Label writes the label of a record.
func (o *Observer) Label(r *store.Record) string {
	if o.Style.Functor != nil {
		return Name(o.Style.Functor(r.Shape.Label))
	}
	return o.Show(LabelOf(r.Shape))
}

// LabelOf returns the label of the records that have a shape.
func LabelOf(shape *store.Shape) store.Value {
	if shape.Name != nil {
		return *shape.Name
	}
	return store.Atom(shape.Label)
}

// MaxGlanced is how many parts of a folded value are looked at for a change.
const MaxGlanced = 64

// AnyOfFirstParts reports whether a test holds of any of the places nearest the top of a value.
func AnyOfFirstParts(v store.Value, holds func(store.Place) bool) bool {
	queue := []store.Value{v}
	for i := 0; i < len(queue); i++ {
		if cell, ok := queue[i].AsCell(); ok && i == 0 && holds(cell.Place) {
			return true
		}
		_, size := queue[i].Parts()
		for j := 0; j < size && len(queue) < MaxGlanced; j++ {
			place := queue[i].Part(j)
			if holds(place) {
				return true
			}
			queue = append(queue, place.Value.Deref())
		}
	}
	return false
}

// SizeOf returns the number of fields of a record or an object, or 0 for any other value.
func SizeOf(v store.Value) int {
	_, size := v.Parts()
	return size
}

// ByKey orders the entries of a dictionary.
func ByKey(a, b *store.Entry) int { return store.CompareFeatures(a.Key.Value, b.Key.Value) }

// Root returns the last variable on the way from v to its value, even if that variable is bound. It returns nil if v is
// not a variable.
func Root(v store.Value) (root *store.Variable) {
	for x, ok := v.AsVariable(); ok; x, ok = x.Value.Ref().(*store.Variable) {
		root = x
	}
	return root
}

// IsPortEnd reports whether v is the free end of a port's stream, which only the port can bind.
func IsPortEnd(v store.Value) bool {
	x, isFree := v.Deref().AsVariable()
	return isFree && x.Demand().ReadOnly && x.Demand().Source == nil
}

// List joins some names, as in "a, b and c". It only counts those past the first few.
func List(names []string) words.Message {
	return words.List(len(names), func(i int) string { return names[i] })
}
