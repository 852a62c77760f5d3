package machine

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A heapWriter writes all that a state refers to, with every identity and stamp, which the views show only in part.
// Pointers are numbered as they are met, so two runs that differ only in their addresses have the same text.
type heapWriter struct {
	strings.Builder
	numbers map[pointer]int
}

type pointer struct {
	to      reflect.Type
	address uintptr
}

// bookkeeping lists the fields that are no part of a state, since only the shortcuts and the caches read them.
var bookkeeping = map[reflect.Type][]int{}

func init() {
	for t, names := range map[reflect.Type][]string{
		reflect.TypeFor[store.Env]():         {"Kept", "rank", "index"},
		reflect.TypeFor[store.Record]():      {"info"},
		reflect.TypeFor[store.Spelling]():    {"Latest"},
		reflect.TypeFor[store.ObjectClass](): {"called"},
		reflect.TypeFor[store.Thread]():      {"IsTracked"},
	} {
		for _, name := range names {
			field, _ := t.FieldByName(name)
			bookkeeping[t] = append(bookkeeping[t], field.Index[0])
		}
	}
}

func heapOf(s *state.State) string {
	w := heapWriter{numbers: map[pointer]int{}}
	w.print(s.Steps, s.IDs)
	w.writeThread(&s.Thread)
	w.write(reflect.ValueOf(&s.Scheduler))
	return w.String()
}

func (w *heapWriter) print(parts ...any) { w.WriteString(fmt.Sprint(parts...) + " ") }

func (w *heapWriter) writeThread(t *state.Thread) {
	w.print("\nmode", t.Mode)
	w.write(reflect.ValueOf(t.Env))
	for f, held := range t.All() {
		w.WriteString("\nframe ")
		frame := *f
		if f.Role == state.Gathering && f.Operand() == len(f.Code.Operands) {
			frame.Since = 0 // the frame has no hole left, so nothing has started in one
		}
		w.write(reflect.ValueOf(frame))
		w.write(reflect.ValueOf(held))
	}
}

func (w *heapWriter) write(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		w.writePointer(v)
	case reflect.Interface:
		w.write(v.Elem())
	case reflect.Int64:
		w.WriteString(strconv.FormatInt(v.Int(), 10) + " ")
	case reflect.Struct:
		w.writeStruct(v)
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			w.write(v.Index(i))
		}
	case reflect.Map, reflect.Func, reflect.UnsafePointer, reflect.Invalid:
		// The entries of a dictionary are also in a list, and writeValue has the text of an atom.
	default:
		w.print(v)
	}
}

func (w *heapWriter) writeStruct(v reflect.Value) {
	if v.Type() == reflect.TypeFor[store.Value]() {
		w.writeValue(*(*store.Value)(v.Addr().UnsafePointer()))
		return
	}
	w.WriteString(v.Type().Name() + "{")
	for i := range v.NumField() {
		if !slices.Contains(bookkeeping[v.Type()], i) {
			w.write(v.Field(i))
		}
	}
	w.WriteString("} ")
}

func (w *heapWriter) writeValue(v store.Value) {
	text, _ := v.Atom()
	w.WriteString(text + strconv.FormatInt(v.N, 10) + " ")
	w.write(reflect.ValueOf(v.Ref()))
}

func (w *heapWriter) writePointer(v reflect.Value) {
	to := v.Type().Elem()
	if v.IsNil() || strings.HasPrefix(to.PkgPath(), "paso/syntax") {
		return
	}
	if to == reflect.TypeFor[state.Code]() {
		c := (*state.Code)(v.UnsafePointer())
		w.print("code", c.Subtree, c.Reduce)
		return
	}
	key := pointer{to, v.Pointer()}
	if number, isMet := w.numbers[key]; isMet {
		w.print("#", number)
		return
	}
	w.numbers[key] = len(w.numbers)
	switch p := reflect.NewAt(to, v.UnsafePointer()).Interface().(type) {
	case *store.Record:
		w.write(v.Elem())
		w.write(reflect.ValueOf(p.Fields()))
	case *store.Shape:
		w.WriteString(p.Label + " ")
		w.write(reflect.ValueOf(p.Features))
	case *state.Parked:
		w.writeThread(&p.Thread)
		w.print(p.For, p.IsLazy, p.Until, p.Stopped)
		w.write(reflect.ValueOf(p.Awaits))
		w.write(reflect.ValueOf(&p.Next).Elem())
	default:
		w.write(v.Elem())
	}
}

// difference quotes two texts around the first byte at which they differ.
func difference(got, want string) string {
	const context = 200
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	around := func(text string) string { return text[max(at-context, 0):min(at+context, len(text))] }
	return around(got) + "\nwant\n" + around(want)
}
