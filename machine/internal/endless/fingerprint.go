package endless

import (
	"iter"
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A fingerprint describes all that some values can reach, so that no program can tell apart two states with equal
// fingerprints. What existed at a given step stands for itself, and the places written since are described too.
// What is newer is described by its contents and by the order in which it is met, so two records or two free
// variables that were made separately can be alike.
type fingerprint []trait

// A trait is one thing that is met in taking a fingerprint.
type trait struct {
	kind  traitKind
	value value
	shape *store.Shape
	scope *ast.Scope
}

type traitKind uint8

const (
	itself   traitKind = iota // the value is a constant, or is old
	metAgain                  // the value is the position at which a new entity was first met
	freshVariable
	freshCell
	freshRecord // the value is its size
	freshObject // the value is its size
	freshClosure
	freshScope
)

func (f fingerprint) equals(other fingerprint) bool { return slices.EqualFunc(f, other, trait.equals) }

func (f trait) equals(other trait) bool {
	_, isFloat := f.value.Float() // Same would confuse 0.0 with its negation
	return f.kind == other.kind && f.scope == other.scope &&
		(f.value == other.value || !isFloat && store.Same(f.value, other.value)) &&
		(f.shape == other.shape || f.shape.IsLike(other.shape))
}

// mostTraits bounds the work of all the fingerprints of one look ahead.
const mostTraits = 1 << 18

// A fingerprinter takes fingerprints that can be compared with each other.
type fingerprinter struct {
	// since is the last step whose entities are old.
	since int64
	// ignored holds the places that no program can read.
	ignored map[*store.Place]bool
	work    int

	pending   []value
	positions map[store.Ref]int
}

func newFingerprinter(since int64, ignored map[*store.Place]bool) fingerprinter {
	return fingerprinter{since: since, ignored: ignored, positions: map[store.Ref]int{}}
}

func (p *fingerprinter) isSpent() bool { return p.work > mostTraits }

// take returns the fingerprint of some values and of the old places that have been written. It fails on meeting
// something that it cannot describe, or once it isSpent.
func (p *fingerprinter) take(roots []value, written iter.Seq2[*store.Place, store.Place]) (taken fingerprint, ok bool) {
	clear(p.positions)
	p.pending = append(p.pending[:0], roots...)
	for place := range written {
		if !p.ignored[place] {
			p.pending = append(p.pending, place.Value)
		}
	}
	// The count keeps the contents of a place from passing for an argument.
	taken = append(taken, trait{value: store.Int(int64(len(p.pending) - len(roots)))})
	for next := 0; next < len(p.pending); next++ {
		f, ok := p.describe(p.pending[next].Deref(), next)
		if !ok || p.work+len(p.pending) > mostTraits {
			p.work += len(p.pending)
			return nil, false
		}
		taken = append(taken, f)
	}
	p.work += len(p.pending)
	return taken, true
}

// describe returns the trait of a dereferenced value at a position, and adds its parts to those pending.
func (p *fingerprinter) describe(v value, position int) (trait, bool) {
	var born int64
	switch ref := v.Ref().(type) {
	case *store.Name:
	case store.Entity:
		born = ref.Identify().Born
	case *store.Env:
		born = ref.Born
	case *store.Routine:
		return trait{value: v}, len(ref.Captured) == 0
	case store.Class, *store.Demand, *store.Failure:
		return trait{}, false
	}
	if born <= p.since {
		return trait{value: v}, true
	}
	if first, isMet := p.positions[v.Ref()]; isMet {
		return trait{kind: metAgain, value: store.Int(int64(first))}, true
	}
	p.positions[v.Ref()] = position
	return p.describeNew(v)
}

func (p *fingerprinter) describeNew(v value) (trait, bool) {
	switch ref := v.Ref().(type) {
	case *store.Variable:
		_, isPlain := ref.Value.Ref().(store.Class)
		return trait{kind: freshVariable}, isPlain
	case *store.Cell:
		p.pending = append(p.pending, ref.Value)
		return trait{kind: freshCell}, true
	case *store.Record:
		p.pending = append(p.pending, ref.Fields()...)
		return trait{kind: freshRecord, value: store.Int(int64(ref.Size())), shape: ref.Shape}, true
	case *store.Object:
		p.addContents(ref.Fields)
		return trait{kind: freshObject, value: store.Int(int64(len(ref.Fields))), shape: ref.Shape}, true
	case *store.Closure:
		p.pending = append(p.pending, ref.Env.AsValue(), store.Bool(ref.IsRecursive))
		return trait{kind: freshClosure, value: ref.Code.(*code).AsValue()}, true
	case *store.Env:
		p.addContents(ref.Slots)
		if ref.Parent != nil {
			p.pending = append(p.pending, ref.Parent.AsValue())
		}
		return trait{kind: freshScope, scope: ref.Scope}, true
	}
	return trait{}, false
}

func (p *fingerprinter) addContents(places []store.Place) {
	for _, place := range places {
		p.pending = append(p.pending, place.Value)
	}
}
