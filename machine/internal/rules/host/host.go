// Package host is the machine as Oz's library may use it, and makes the steps of library procedures.
package host

import (
	"slices"
	"strings"

	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
	fault   = state.Fault
)

// A host implements library.Host.
type host struct {
	m *machine
	// site is the call of the procedure that is running.
	site *code
	// isRecording means that the step is to be explained, so the witness must hear of its effects.
	isRecording bool
	// isSleepy means that the procedure has asked to sleep, for so many milliseconds, once its step is over.
	isSleepy     bool
	milliseconds int64
}

// Install gives a machine a host.
func Install(m *machine) { m.Room.Call.Host = &host{m: m} }

func (h *host) NewIdentity() store.Identity { return h.m.NewIdentity() }
func (h *host) NewVariable() value          { return h.m.NewVariable(nil) }
func (h *host) Place(v value) store.Place   { return store.Place{Value: v, At: h.m.Steps} }
func (h *host) Need(x value)                { h.m.Need(x) }
func (h *host) ReadOnly(x value) value      { return h.m.ReadOnly(x) }
func (h *host) Clock() int64                { return h.m.Clock }
func (h *host) Random() *state.Random       { return &h.m.ProgramRandom }
func (h *host) MemoryLimit() int64          { return h.m.Options.Limits.Memory }
func (h *host) MayGoBack() bool             { return h.m.MayGoBack() }

func (h *host) Thread() *store.Thread {
	if h.m.Hooks.Watcher != nil {
		h.m.Hooks.Watcher.Reveals(h.m.Current)
	}
	return h.m.Current
}

func (h *host) Unify(a, b value) *fault {
	f := rules.UnifyAtOnce(h.m, a, b)
	h.m.AttributeWakings(h.site)
	if h.isRecording {
		h.m.Witness.Unified(a, b)
	}
	return f
}

func (h *host) Write(place *store.Place, v value) {
	h.m.Assign(place, v)
	if h.isRecording {
		h.m.Witness.Wrote(place, v)
	}
}

func (h *host) Compute(p *ast.Primitive, args ...value) (value, *fault) {
	return rules.ApplyOrWait(h.m, h.site, p, args)
}

func (h *host) Spend(bytes int) bool {
	h.m.Spend(bytes)
	return bytes >= 0 && int64(bytes) <= h.MemoryLimit()
}

// NewPort makes a port whose stream only that port can extend.
//
//	{NewPort s} ⟶ p, with s ≐ tail(p), which is read-only
func (h *host) NewPort(stream value) (value, *fault) {
	tail := store.NewVariable(h.m.NewIdentity())
	tail.InitDemand(store.Future)
	if f := h.Unify(stream, tail.AsValue()); f != nil {
		return store.None, f
	}
	port := rules.MakePort(h.m, h.site, stream, tail.AsValue()).AsValue()
	h.m.Note(state.RuleNewPort, h.site, port)
	return port, nil
}

// Send extends a port's stream at once.
//
//	{Send p v}, σ ⟶ σ[tail(p) ↦ v|t], with t the new tail
func (h *host) Send(port *store.Port, message value) {
	m := h.m
	m.Note(state.RuleSend, h.site, port.AsValue(), message)
	cell, tail := store.NewOpenRecord(store.ListCell, 2)
	tail.Init(m.NewIdentity())
	tail.InitDemand(store.Future)
	if end, isFree := port.Tail.Value.Deref().AsVariable(); isFree {
		cell.Identity, cell.Fields()[0], cell.Fields()[1] = m.NewIdentity(), message, tail.AsValue()
		m.Bind(end, cell.AsValue())
		m.AttributeWakings(h.site)
	}
	rules.MoveTail(m, port, tail.AsValue(), message)
	m.Raise(core.Binds)
}

func (h *host) Spawn(lazily, procedure value, args ...value) *store.Thread {
	m := h.m
	m.Env.Keep()
	start := &state.Parked{Thread: state.Thread{Mode: state.Reducing, Env: m.Env}}
	start.HoldPendingCall(start.Push(h.site.Callback(), m.Env, m.Steps, state.Calling), ast.ForEffect, procedure, args)
	start.Freeze()
	if !lazily.IsNone() {
		threads.MakeLazy(start, lazily)
	}
	t := threads.Spawn(m, h.site, start)
	m.Note(state.RuleSpawn, h.site, t.AsValue(), lazily)
	return t
}

func (h *host) Interrupt(t *store.Thread, exception value) { threads.Interrupt(h.m, t, exception) }

func (h *host) Sleep(milliseconds int64) {
	h.isSleepy, h.milliseconds = true, milliseconds
	h.m.Note(state.RuleSleep, h.site, store.Int(milliseconds))
}

func (h *host) Text(v value) (string, *fault) {
	text, fits := h.m.Witness.Printed(v)
	h.m.Spend(len(text))
	if !fits {
		return "", core.Because(state.TooLong, h.site)
	}
	return text, nil
}

func (h *host) Print(shown value, text string, toErrors bool) {
	h.m.Note(state.RulePrint, h.site, store.String(text))
	h.m.Emit(state.OutputLine{Text: text, Live: store.None, Shown: shown, IsError: toErrors})
}

func (h *host) Browse(v value) {
	h.m.Note(state.RuleBrowse, h.site, v)
	h.m.Emit(state.OutputLine{Live: v, Shown: v, Site: h.site})
}

func (h *host) Exit(status int) {
	h.m.Note(state.RuleEnd, h.site, store.Int(int64(status)))
	h.m.HasEnded, h.m.ExitStatus = true, status
}

func (h *host) MayBeInterrupted() bool {
	return h.m.Queued > 0 || h.m.Sleepers != nil || len(h.m.Wakings) > 0
}

// MayEscape reports whether a loop that never runs out of items could still be left: through a handler, through an
// option of a "for" around it, by the act of another thread, or by the program's exit.
func (h *host) MayEscape() bool {
	if h.m.Alive > 1 || mayExit(h.m.Program) {
		return true
	}
	for f := range h.m.All() {
		if f.Role == state.Catching {
			return true
		}
		if f.Role == state.Iterating && slices.ContainsFunc(f.Code.Node.(*ast.Each).Options, leavesLoop) {
			return true
		}
	}
	return false
}

func leavesLoop(option ast.Option) bool {
	return slices.Contains([]ast.Option{ast.Break, ast.Continue, ast.Return, ast.YieldLazily}, option)
}

// mayExit reports whether a program uses the module Application, or links modules that may.
func mayExit(program *ast.Program) bool {
	if blocks, ok := program.Body.(*ast.Blocks); ok && blocks.Functors != nil || program.Initial["Module"] != nil {
		return true
	}
	for _, constant := range program.Initial {
		if name, ok := constant.(ast.Predefined); ok && strings.HasPrefix(string(name), "Application") {
			return true
		}
	}
	return false
}
