package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/host"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// routineInPlace makes the step of the library procedure in the top frame f, which is already counted, and then the
// call back into the program that the procedure asks for. While the body that is called is small, it goes on in this
// way, with no frame for the calls.
func routineInPlace(m *machine, f *frame) core.Next {
	var work host.Work
	work.Load(m, f)
	for {
		step, failure := work.Step(m)
		if failure != nil || step.Action != library.Apply && step.Action != library.Perform || !affords(m, 1) {
			return oz.AfterRoutineStep(m, f, step, failure)
		}
		callee, args, use, hole := step.Callee.Closure(), step.CalleeArgs, ast.ForValue, store.None
		if callee == nil {
			return oz.AfterRoutineStep(m, f, step, nil)
		}
		if step.Action == library.Perform && callee.Func.Kind == ast.Function && len(args) > 0 {
			args, hole = args[:len(args)-1], args[len(args)-1]
		} else if step.Action == library.Perform {
			use = ast.ForEffect
		}
		fn := callee.Code.(*code)
		// The rules push a frame for the hole before they check the depth.
		if !takesInPlace(m, fn, use, len(args)+1) || !hole.IsNone() && m.Depth()+1 >= m.FusedDepth {
			return oz.AfterRoutineStep(m, f, step, nil)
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

// answerSteps is the most steps that follow the small body of a callback in answerInPlace: the return, the binding
// and the library's next step.
const answerSteps = 3

// answerInPlace evaluates the small body of the call c in env, and returns its value to the library: through a hole,
// unless that is None. It counts the library's next step too. If it cannot do all that, it changes nothing.
func answerInPlace(m *machine, c, body *code, env *store.Env, hole value) bool {
	if !affords(m, body.Cost+answerSteps) || m.Listening&(core.Leaves|core.Returns) != 0 {
		return false
	}
	ids := m.IDs
	v := body.Eval(env, &m.Registers, m.Steps)
	switch x, _ := hole.AsVariable(); {
	case v.IsNone():
	case hole.IsNone():
		m.Steps, m.Result = m.Steps+body.Cost+answerSteps-1, v
		m.Release(env, nil)
		return true
	case x != nil && x.IsPlain() && !v.IsFree():
		bindRoot(m, c, x, hole, v, m.Steps+body.Cost+answerSteps-1)
		m.Steps++
		m.Release(env, nil)
		return true
	}
	m.IDs = ids
	return false
}
