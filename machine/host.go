package machine

import (
	"cmp"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A host is the machine as the library may use it. Its site is the call that is being made.
type host struct{ *machine }

func (h host) NewIdentity() store.Identity { return h.newIdentity() }
func (h host) NewVariable() value          { return h.newVariable(nil) }
func (h host) Place(v value) store.Place   { return store.Place{Value: v, At: h.Steps} }
func (h host) Need(x value)                { h.need(x) }
func (h host) ReadOnly(x value) value      { return h.readOnly(x) }
func (h host) Thread() *store.Thread       { return h.Current }
func (h host) Clock() int64                { return h.machine.Clock }
func (h host) Dice() *state.Random         { return &h.machine.Dice }

func (h host) Unify(a, b value) *fault {
	f := h.unifyAtOnce(a, b)
	h.credit(h.site)
	if h.isRecording {
		h.witness.Unified(a, b)
	}
	return f
}

func (h host) Write(place *store.Place, v value) {
	h.overwrite(place, v)
	if h.isRecording {
		h.witness.Wrote(place, v)
	}
}

func (h host) Interrupt(t *store.Thread, exception value) { h.interrupt(t, exception) }

func (h host) Compute(p *ast.Primitive, args ...value) (value, *fault) {
	return h.delta(h.site, p, args)
}

func (h host) Spend(bytes int) bool {
	h.spend(bytes)
	return bytes >= 0 && int64(bytes) <= h.limits.Memory
}

func (h host) Room() int64     { return h.limits.Memory }
func (h host) MayGoBack() bool { return h.fence != noCheckpoint || h.primitives.Tentative }

// NewPort makes a port whose stream only it can extend.
//
//	{NewPort s} ⟶ p, with s ≐ tail(p), which is read-only
func (h host) NewPort(stream value) (value, *fault) {
	tail := h.newFuture()
	if f := h.Unify(stream, tail); f != nil {
		return store.None, f
	}
	port := h.makePort(stream, tail)
	h.note(state.RuleNewPort, h.site, value{Ref: port})
	return value{Ref: port}, nil
}

func (m *machine) newFuture() value {
	future := m.newVariable(nil)
	future.Ref.(*store.Variable).Value.Ref = store.Future
	return future
}

// Send extends a port's stream at once.
//
//	{Send p v}, σ ⟶ σ[tail(p) ↦ v|t], with t the new tail
func (h host) Send(port *store.Port, message value) {
	h.note(state.RuleSend, h.site, value{Ref: port}, message)
	cell, tail := store.NewOpenRecord(store.ListCell, 2)
	tail.Init(h.newIdentity())
	tail.Value.Ref = store.Future
	if end, free := port.Tail.Value.Deref().Ref.(*store.Variable); free {
		cell.Identity, cell.Fields()[0], cell.Fields()[1] = h.newIdentity(), message, value{Ref: tail}
		h.determine(end, value{Ref: cell})
		h.credit(h.site)
	}
	h.moveTail(port, value{Ref: tail}, message)
	h.raise(Binds)
}

func (h host) Spawn(lazily, procedure value, args ...value) *store.Thread {
	h.Env.Keep()
	start := &state.Parked{Thread: state.Thread{Mode: state.Reducing, Env: h.Env}}
	start.Frames = []frame{{Code: h.site.Callback(), Env: h.Env, Since: h.Steps, Next: int32(len(args) + 2), Role: state.Calling}}
	start.Values = append([]value{store.Int(int64(ast.ForEffect)), procedure}, args...)
	start.Freeze()
	if !lazily.IsNone() {
		start.IsLazy, start.Awaits, start.For = true, []value{lazily}, store.ItsNeed
	}
	t := h.newThread(h.site, start)
	h.note(state.RuleSpawn, h.site, value{Ref: t}, lazily)
	return t
}

func (h host) Sleep(milliseconds int64) {
	h.nap = cmp.Or(max(milliseconds, 0), -1)
	h.note(state.RuleSleep, h.site, store.Int(milliseconds))
}

func (h host) Text(v value) (string, *fault) {
	text, fits := h.witness.Printed(v)
	h.spend(len(text))
	if !fits {
		return "", because(state.TooLong, h.site)
	}
	return text, nil
}

func (h host) Print(text string, toErrors bool) {
	h.note(state.RulePrint, h.site, store.String(text))
	h.emit(state.OutputLine{Text: text, Live: store.None, IsError: toErrors})
}

func (h host) Browse(v value) {
	h.note(state.RuleBrowse, h.site, v)
	h.emit(state.OutputLine{Live: v})
}

func (h host) Exit(status int) {
	h.note(state.RuleEnd, h.site, store.Int(int64(status)))
	h.HasEnded, h.ExitStatus = true, status
}
