package store

import (
	"math"
	"math/big"
	"reflect"
	"runtime"
	"testing"

	"paso/syntax/ast"
)

type owner struct{ Site }

func (o *owner) AsValue() Value { return o.ValueOf(o) }

func TestAValueGivesBackWhatItRefersTo(t *testing.T) {
	met := map[tag]bool{}
	for _, ref := range []Ref{
		Class{new(Variable)}, Big{new(big.Int)}, Ratio{new(big.Rat)}, Builtin{new(ast.Primitive)}, Flow{new(Text)},
		new(owner), new(Variable), new(Record), new(Demand), new(Cell), new(Closure), new(Env), new(Text), new(Object),
		new(Port), new(Message), new(Name), new(Routine), new(Chunk), new(Array), new(Dictionary), new(Entry),
		new(ObjectClass), new(Instance), new(Thread), new(Lock), new(Failure),
	} {
		v := ref.AsValue()
		if v.Ref() != ref || v.IsSmall() || v.IsNone() || met[v.tag()] {
			t.Errorf("a %T became a %T, with the tag %d", ref, v.Ref(), v.tag())
		}
		met[v.tag()] = true
		for _, extra := range []int64{0, 1, -1, 1 << 54} {
			if with := v.With(extra); with.Ref() != ref || with.Extra() != extra {
				t.Errorf("a %T with %d became a %T with %d", ref, extra, with.Ref(), with.Extra())
			}
		}
	}
	for kind := bigTag; kind <= failureTag; kind++ {
		if !met[kind] {
			t.Errorf("the tag %d is not tested", kind)
		}
	}
}

// A number's N may look like any tag. To take the number for a reference would corrupt memory.
func TestNoNumberIsTakenForAReference(t *testing.T) {
	zero := 0.0
	numbers := []Value{Float(math.NaN()), Float(-math.NaN()), Float(zero / zero), Float(math.Inf(-1)), Float(0)}
	for n := range int64(1 << tagBits) {
		bits := uint64(n)
		numbers = append(numbers, Int(n), Int(n|1<<tagBits), Float(math.Float64frombits(bits)))
		numbers = append(numbers, Float(math.Float64frombits(math.Float64bits(1)|bits)))
	}
	for _, v := range numbers {
		for method, ask := range reflect.ValueOf(v).Methods() {
			if method.Name[:2] == "As" && ask.Call(nil)[1].Bool() {
				t.Errorf("%s accepts the number with N = %#x", method.Name, v.N)
			}
		}
		x := NewVariable(Identity{})
		x.Value = v
		if kind := v.Kind(); kind != KindInteger && kind != KindFloat || x.AsValue().Deref() != v || x.IsPlain() {
			t.Errorf("the number with N = %#x has the kind %d, or looks like a free root", v.N, kind)
		}
	}
}

func TestAnAtomStaysInternedWhileAValueHoldsIt(t *testing.T) {
	text := "an atom that nothing else holds"
	held := Atom(text)
	runtime.GC()
	runtime.GC()
	if got, _ := held.Atom(); got != text || held != Atom(text) {
		t.Errorf("the atom is now %q, or is not the one with its text", got)
	}
}
