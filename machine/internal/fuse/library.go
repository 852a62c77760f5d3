package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// routineInPlace makes the step of the library procedure in the top frame f, which is already counted, and then the
// call back into the program that the procedure asks for. While the function that is called has a small body, it goes
// on in this way with no frame for the calls.
func routineInPlace(m *machine, f *frame) core.Next {
	for {
		call, next := oz.StepRoutine(m, f)
		if call == nil {
			return next
		}
		callee, args, hole := call.Callee.Closure(), call.CalleeArgs, store.None
		if callee == nil || call.Action == library.TailCall || !affords(m, 1) {
			return oz.CallBack(m, f, call)
		}
		fn, use := callee.Code.(*code), ast.ForValue
		if call.Action == library.Perform && callee.Func.Kind == ast.Function && len(args) > 0 {
			args, hole = args[:len(args)-1], args[len(args)-1]
		} else if call.Action == library.Perform {
			use = ast.ForEffect
		}
		if !takesInPlace(m, fn, use, len(args)+1) {
			return oz.CallBack(m, f, call)
		}
		m.Steps++
		c, env := f.Code.Callback(), m.Extend(callee.Env, fn.Params, args)
		if !answerInPlace(m, c, fn.Parts[0], env, hole) {
			if !hole.IsNone() {
				m.Aim(c, hole)
			}
			rules.EnterBody(m, c, fn, env, env)
			return core.Evaluate(fn.Parts[0])
		}
	}
}

// answerInPlace evaluates the small body of the call c in env, and returns its value to the library: through a hole,
// unless that is None. It counts the library's next step too. If it cannot do all that, it changes nothing.
func answerInPlace(m *machine, c, body *code, env *store.Env, hole value) bool {
	const otherSteps = 4 // the return, the binding, the library's step, and one more so that it is not the last
	if !affords(m, body.Cost+otherSteps) || m.Listening&(core.Leaves|core.Returns) != 0 {
		return false
	}
	ids := m.IDs
	v := body.Eval(env, &m.Registers, m.Steps)
	x := core.Bindable(hole)
	if v.IsNone() || !hole.IsNone() && (x == nil || !x.IsPlain() || v.IsFree()) {
		m.IDs = ids
		return false
	}
	m.Steps += body.Cost + 1
	m.Release(env, nil)
	if x != nil {
		bindRoot(m, c, x, hole, v, m.Steps+1)
		v = store.None
	}
	m.Result = v
	m.Steps++
	return true
}
