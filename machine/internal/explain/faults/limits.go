package faults

import (
	"fmt"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// deepRecursion is the depth from which a lack of memory is blamed on a recursion.
const deepRecursion = 100_000

func limit(f *fault) {
	switch f.Cause {
	case state.TooLarge:
		if f.Routine != nil {
			f.say("fault.value-too-large", f.Routine.Name)
		} else if f.Want == prim.String {
			f.say("fault.string-too-large", f.Primitive.Name)
		} else {
			f.say("fault.number-too-large", f.Primitive.Name)
		}
		f.hint = words.New("fault.too-large-hint")
	case state.TooDeep:
		f.say("fault.too-deep", view.Quote(f.Code), words.Count(f.value(0).N))
		f.hint = words.New("fault.set-by", "--max-depth")
	case state.TooManySteps:
		f.say("fault.too-many-steps", words.Count(f.value(0).N))
		f.hint = words.New("fault.set-by", "--max-steps")
	case state.ProbeTooLong:
		f.say("fault.probe-too-long", f.value(0).N)
	default:
		outOfMemory(f)
	}
}

// isEndless reports whether the run is known never to end, so that the hint need not ask whether it ends.
func isEndless(f *fault) bool {
	return f.Cause == state.EndlessRecursion || f.Cause == state.Cyclic || f.Cause == state.ZeroStride
}

func endless(f *fault) {
	walker := "for"
	if f.Routine != nil {
		walker = f.Routine.Name
	}
	switch f.Cause {
	case state.Cyclic:
		f.say("fault.cyclic", walker, f.shown(0))
		f.hint = words.New("fault.cyclic-hint")
	case state.ZeroStride:
		f.say("fault.zero-stride", walker)
		f.hint = words.New("fault.zero-stride-hint")
	default:
		f.say("fault.endless-recursion", view.Quote(f.Code))
		f.hint = words.New("fault.endless-recursion-hint")
	}
}

func outOfMemory(f *fault) {
	mebibytes := fmt.Sprintf("%.6g", float64(f.value(0).N)/(1<<20))
	f.say("fault.out-of-memory", mebibytes)
	f.hint = words.New("fault.set-by", "--max-memory")
	if f.Depth() < deepRecursion {
		return
	}
	for frame := range f.All() {
		if frame.Role.IsCall() {
			f.say("fault.out-of-memory-recursing", mebibytes, view.Quote(frame.Code), f.Depth())
			return
		}
	}
}
