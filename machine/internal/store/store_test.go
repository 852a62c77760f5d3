package store

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"paso/syntax/ast"
)

func TestARecordOfAnyWidthKeepsItsFields(t *testing.T) {
	var records []*Record
	for size := range 2 * mostInline {
		r := NewRecord(Identity{}, Sequence, size)
		for i := range r.Fields() {
			r.Fields()[i] = String(strconv.Itoa(i))
		}
		r.SetHints(Hints{GroundAt: 5}, nil)
		records = append(records, r)
	}
	runtime.GC() // the fields lie outside the Record struct, and must survive
	for size, r := range records {
		if r.Size() != size || !r.IsGroundAt(5) || r.IsGroundAt(4) {
			t.Errorf("a record of %d fields has size %d and hints %v", size, r.Size(), r.Hints())
		}
		for i, field := range r.Fields() {
			if !Same(field, String(strconv.Itoa(i))) {
				t.Errorf("field %d of %d is %v", i, size, field)
			}
		}
	}
}

func TestAShapeSortsItsFeatures(t *testing.T) {
	written := []Value{Atom("b"), Int(2), Unit, Atom("a"), Int(-1)}
	shape, positions, repeated := NewShape(ast.Term, "f", written)
	if !slices.Equal(positions, []int{3, 1, 4, 2, 0}) || !repeated.IsNone() {
		t.Fatalf("the positions are %v, and %v repeats", positions, repeated)
	}
	for i, feature := range written {
		if shape.Position(feature, len(written)) != positions[i] || shape.AsWritten(i) != positions[i] {
			t.Errorf("feature %d is not found at %d", i, positions[i])
		}
	}
	if _, _, repeated := NewShape(ast.Term, "f", []Value{Int(1), Atom("a"), Int(1)}); repeated != Int(1) {
		t.Errorf("%v repeats, want 1", repeated)
	}
	if shape, _, _ := NewShape(ast.Term, "|", []Value{Int(2), Int(1)}); shape != ListCell {
		t.Errorf("'|'(2:_ 1:_) has the shape %v", shape)
	}
}

func TestAnAliasLeadsToItsRoot(t *testing.T) {
	root, alias := NewVariable(Identity{ID: 1}), NewVariable(Identity{ID: 2})
	alias.Value = root.AsValue()
	v := alias.AsValue()
	if !v.IsFree() || v.Deref().Ref() != root || v.Resolved() != v {
		t.Errorf("a free alias gives %v and %v", v.Deref(), v.Resolved())
	}
	root.Value = Int(7)
	if v.IsFree() || v.Deref() != Int(7) || v.Resolved() != Int(7) {
		t.Errorf("a bound alias gives %v and %v", v.Deref(), v.Resolved())
	}
}

func TestConcatenationAgreesWithStrings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text, want := &Text{}, ""
	for range 300 {
		piece := strings.Repeat([]string{"a", "ñ", "日"}[random.IntN(3)], random.IntN(40))
		if other := String(piece).Ref().(*Text); random.IntN(2) == 0 {
			text, want = text.Concat(other), want+piece
		} else {
			text, want = other.Concat(text), piece+want
		}
		limit := random.IntN(len(want) + 1)
		if got := text.Prefix(limit); got != strings.ToValidUTF8(want[:limit], "") {
			t.Fatalf("the first %d bytes of %q are %q", limit, want, got)
		}
	}
	if text.String() != want || text.Runes != utf8.RuneCountInString(want) {
		t.Errorf("got %q of %d characters, want %q", text.String(), text.Runes, want)
	}
}

func TestAnIndexDoesNotChangeWhatIsFound(t *testing.T) {
	for _, isIndexed := range []bool{false, true} {
		envs := []*Env{{Scope: &ast.Scope{}}}
		for i := 1; i <= 20; i++ {
			e := &Env{Scope: &ast.Scope{Names: []string{"a", strconv.Itoa(i % 7)}}, Parent: envs[i-1]}
			if envs = append(envs, e); isIndexed && i%9 != 0 {
				e.Index()
			}
		}
		for i := 7; i < len(envs); i++ {
			for hops := range 7 {
				found, slot := envs[i].Find(strconv.Itoa((i - hops) % 7))
				located, _ := envs[i].Locate(&ast.Name{Hops: hops})
				if found != envs[i-hops] || slot != 1 || located != found {
					t.Errorf("indexed is %t, and the scope %d out from %d is missed", isIndexed, hops, i)
				}
			}
		}
	}
}
