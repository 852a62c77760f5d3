package explore_test

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"paso/machine"
	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/explain/faults"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/machine/internal/view"
	"paso/machine/internal/view/book"
	"paso/machine/testdata/runner"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// An oracle tries every thread at every step. It knows nothing of what steps touch, and only declines to go on from a
// state that it has seen before.
type oracle struct {
	*control.Pilot
	lines    []state.OutputLine
	seen     map[string]bool
	outcomes map[string]bool
	most     int
}

// everyOutcome returns the keys of a program's outcomes, or nil if it has more than so many states.
func everyOutcome(p *ast.Program, mostStates int) map[string]bool {
	o := &oracle{seen: map[string]bool{}, outcomes: map[string]bool{}, most: mostStates}
	o.Pilot = control.NewPilot(start(p, core.Options{Remember: true}))
	o.Hooks.OnPrint = func(line state.OutputLine) { o.lines = append(o.lines, line) }
	if o.visit(); len(o.seen) > o.most {
		return nil
	}
	return o.outcomes
}

// start returns a run that writes nothing, and words its errors as an ordinary run does.
func start(p *ast.Program, options core.Options) *control.Run {
	r := runner.StartProgram(p, options).Run
	r.Printer.Write = nil
	if p.Kernel != nil {
		o := view.Observe(state.Read(&r.State), nil)
		book.UseNames(o)
		r.Witness = bookWitness{r.Witness, o}
	}
	return r
}

type bookWitness struct {
	core.Witness
	observer *view.Observer
}

func (w bookWitness) Error(f *state.Fault, _ bool) *diag.Error {
	w.observer.Moved()
	return faults.Error(w.observer, f)
}

// visit returns the waypoints that it has made and not dropped.
func (o *oracle) visit() []control.Waypoint {
	for !o.Done() && o.Queued == 0 {
		o.move(o.Current.Number)
	}
	if o.Done() {
		o.outcomes[key(o.outcome())] = true
		return nil
	}
	picture := o.picture()
	if o.seen[picture] || len(o.seen) > o.most {
		return nil
	}
	o.seen[picture] = true
	here, lines := o.Waypoint(), len(o.lines)
	for number := int64(1); number <= o.Made; number++ {
		if threads.FindRunnable(&o.Machine, number) != nil {
			o.move(number)
			o.Rewind(here, o.visit())
			o.lines = o.lines[:lines]
		}
	}
	return []control.Waypoint{here}
}

func (o *oracle) move(number int64) {
	o.Give(threads.FindRunnable(&o.Machine, number))
	o.Move(nil)
	o.Rest()
}

func (o *oracle) outcome() *machine.Finding {
	found := &machine.Finding{ExitStatus: o.ExitStatus}
	for _, line := range o.lines {
		if found.Output += line.Text; !line.Live.IsNone() {
			found.Output += o.Printer.Show(line.Live) + "\n"
		}
	}
	for e := o.Errors; e != nil; e = e.Older {
		found.Failures = append(found.Failures, e.Err)
	}
	if o.Failure != nil {
		found.Failures = append(found.Failures, o.Failure)
	}
	return found
}

// picture writes down the state, apart from its stamps, its identities and the order of its queue.
func (o *oracle) picture() string {
	p := &painter{numbers: map[any]int{o.Globals: 0}}
	p.ints(o.Clock, int64(o.ProgramRandom), int64(len(o.Blocks)))
	for t := o.Newest; t != nil; t = t.Older {
		p.ints(int64(max(t.Status(), store.Ready)))
		if parked := state.ParkedOf(t); t.Status() == store.Running {
			p.thread(&o.Thread)
		} else if t.Status() < store.Done {
			p.thread(&parked.Thread)
			if t.Status() != store.Ready || parked.IsLazy {
				p.ints(parked.Until, int64(parked.For))
				p.values(parked.Awaits...)
			}
		}
	}
	p.env(o.TopEnv)
	p.entity(o.Settings.Properties)
	p.entity(o.Settings.Priorities)
	for _, line := range o.lines {
		p.WriteString(line.Text)
		p.values(line.Live)
	}
	for e := o.Errors; e != nil; e = e.Older {
		p.WriteString(e.Err.Error())
	}
	slices.SortFunc(p.names, func(a, b *store.Name) int { return cmp.Compare(a.ID, b.ID) })
	for _, name := range p.names {
		p.isNew(name)
	}
	return p.String()
}

type painter struct {
	strings.Builder
	numbers map[any]int
	names   []*store.Name
}

func (p *painter) ints(all ...int64) {
	for _, n := range all {
		var room [20]byte
		p.Write(append(strconv.AppendInt(room[:0], n, 36), ' '))
	}
}

func address[T any](fixed *T) int64 { return int64(uintptr(unsafe.Pointer(fixed))) }

// isNew numbers something, and reports whether it has yet to be written.
func (p *painter) isNew(thing any) bool {
	number, isMet := p.numbers[thing]
	if !isMet {
		number = len(p.numbers)
		p.numbers[thing] = number
	}
	p.WriteByte('@')
	p.ints(int64(number))
	return !isMet
}

func (p *painter) thread(t *state.Thread) {
	p.ints(int64(t.Mode))
	if t.Mode == state.Evaluating || t.Mode == state.Starting {
		p.ints(address(t.Control))
	}
	if t.Mode != state.Evaluating {
		p.values(t.Result)
	}
	p.env(t.Env)
	for f, held := range t.All() {
		p.ints(address(f.Code), int64(f.Role), int64(f.Operand()))
		p.env(f.Env)
		p.values(held...)
	}
}

func (p *painter) env(e *store.Env) {
	for ; e != nil && p.isNew(e); e = e.Parent {
		p.places(e.Slots...)
	}
}

func (p *painter) places(all ...store.Place) {
	for _, place := range all {
		p.values(place.Value)
	}
}

func (p *painter) values(all ...store.Value) {
	for _, v := range all {
		p.value(v.Deref())
		p.WriteByte(',')
	}
}

func (p *painter) value(v store.Value) {
	switch ref := v.Ref().(type) {
	case nil:
		p.ints(v.N)
	case *store.Env:
		p.env(ref)
	case *state.Code:
		p.ints(address(ref))
	case *store.Thread:
		p.ints(-ref.Number)
	case *store.Routine:
		p.WriteString(ref.Name)
		p.ints(v.N)
		p.values(ref.Captured...)
	case *store.Failure:
		p.values(store.Nil, ref.Exception)
	case store.Entity:
		if p.isNew(ref) {
			p.entity(ref)
		}
	default:
		if text, isAtom := v.Atom(); isAtom {
			p.WriteString(text)
		} else if !v.IsNone() {
			_, _ = fmt.Fprintf(p, "%T%v%d", ref, ref, v.N)
		}
	}
}

func (p *painter) entity(e store.Entity) {
	switch e := e.(type) {
	case *store.Variable:
		p.variable(e)
	case *store.Record:
		p.values(e.Shape.LabelValue())
		p.values(e.Shape.Features...)
		p.values(e.Fields()...)
		if e.Shape.Origin != nil {
			p.WriteString(e.Shape.Origin.Error())
		}
	case *store.Name:
		p.names = append(p.names, e)
	case *store.Cell:
		p.places(e.Place)
	case *store.Port:
		p.places(e.Tail)
	case *store.Lock:
		p.places(e.Token, e.Owner)
	case *store.Array:
		p.places(e.Slots...)
	case *store.Dictionary:
		for entry := range e.All() {
			p.places(entry.Key, entry.Item)
		}
	case *store.Closure:
		p.ints(address(e.Func))
		p.env(e.Env)
	case *store.Instance:
		p.places(e.Attributes...)
		if e.Lock != nil {
			p.entity(e.Lock)
		}
	}
}

func (p *painter) variable(x *store.Variable) {
	d := x.Demand()
	if d.Representative.Spelling != nil {
		p.WriteString(d.Representative.Spelling.Name)
	}
	p.values(store.Bool(d.Needed), store.Bool(d.ReadOnly))
	if d.Source != nil {
		p.values(d.Source.AsValue())
	}
}
