package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A lock passes a token from each thread to the next that asked for it.
// The token is a variable, which the earlier thread binds as it leaves its critical section.

// Lock enters a critical section, or joins the line for it. A thread that holds the lock already goes straight in.
//
//	lock l then s end, K ⟶ wait for token(l), then s, (unlock l) · K
func Lock(m *machine, c *code, args []value) core.Next {
	l, ok := args[0].Deref().Ref().(*store.Lock)
	if object, isObject := args[0].Deref().AsInstance(); isObject && object.Lock != nil {
		l, ok = object.Lock, true
	}
	if !ok {
		return core.Fail(core.Wants(c, prim.Lock, args[0]))
	}
	if l.Owner.Value.Ref() == m.Current {
		m.Note(state.RuleLock, c, l.AsValue(), store.Bool(true))
		return core.Evaluate(c.Parts[0])
	}
	awaited, token := l.Token.Value, m.NewVariable(nil)
	m.Write(&l.Token, token)
	m.HoldSection(l, awaited, token)
	m.Mode = state.Reducing
	return divertFault(m, Acquire(m, m.Push(c, state.Locked)))
}

// Acquire takes the lock, once the token has come.
func Acquire(m *machine, f *frame) core.Next {
	section := state.SectionOf(m.Values)
	if section.Awaited.IsFree() {
		return core.Fail(core.Because(state.Unready, f.Code, section.Awaited))
	}
	m.Write(&section.Lock().Owner, m.Current.AsValue())
	m.Note(state.RuleLock, f.Code, section.Lock().AsValue(), store.Bool(false))
	f.TakeLock()
	m.Env = f.Env
	return core.Evaluate(f.Code.Parts[0])
}

// Unlock leaves a critical section.
//
//	v, (unlock l) · K ⟶ v, K
func Unlock(m *machine, f *frame) core.Next {
	section := state.SectionOf(m.Values)
	m.Note(state.RuleUnlock, f.Code, section.Lock().AsValue())
	passToken(m, section)
	m.Env = f.Env
	m.PopFrame()
	return core.Yield(m.Result)
}

// passToken gives the lock to the next thread. If this thread is still in line, it gives up its place instead.
func passToken(m *machine, section *state.Section) {
	if l := section.Lock(); l.Owner.Value.Ref() == m.Current {
		m.Write(&l.Owner, store.None)
	}
	rules.UnifyAtOnce(m, section.Token, section.Awaited) // nothing else can reach a token, so they cannot clash
}
