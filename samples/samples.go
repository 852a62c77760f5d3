// Package samples holds the example programs and lessons that are built into paso.
package samples

import (
	"embed"
	"fmt"
	"path"
	"slices"
	"strings"

	"paso/syntax"
	"paso/syntax/diag"
)

//go:embed suboz lis pares obliq lessons
var files embed.FS

// A Sample is a program or a lesson.
type Sample struct {
	path string
	// Title says what it shows, and Watch what to look at while stepping through it.
	Title, Watch string
}

// catalogue is in teaching order.
var catalogue = []Sample{
	{"suboz/single-assignment.oz", "Single assignment", "Each variable is free until it is bound, and is bound only once."},
	{"suboz/aliasing.oz", "Aliasing", "Four variables become one; at the end, press y and ask why D."},
	{"suboz/records.oz", "Two-way unification", "One set on line 4 binds a variable in each record."},
	{"suboz/clash.oz", "A clash", "Unification fails deep inside, and the pane gives the path."},
	{"suboz/cycles.oz", "Cyclic terms", "Two endless terms unify, because a pair is met again."},
	{"suboz/case-rollback.oz", "Case with rollback", "The first arm binds Size, then fails, and the binding is undone."},
	{"suboz/lists.oz", "Recursion on a list", "Each call leaves an addition waiting in the continuation."},
	{"suboz/output-argument.oz", "An output argument", "All is built from the front, with its tail still free."},
	{"suboz/difference-lists.oz", "Difference lists", "Binding one free tail joins two lists, and nothing is copied."},
	{"suboz/tail-calls.oz", "Tail calls", "The continuation grows for Grow, and stays the same for Loop."},
	{"suboz/closures.oz", "Closures", "The Store shows that each closure keeps a K of its own."},
	{"suboz/cells.oz", "Cells", "Two names share one cell; press w to watch Total."},
	{"suboz/ports.oz", "Ports and streams", "Each send binds the stream's tail, and leaves a new one open."},
	{"suboz/reply-slot.oz", "A message with a reply slot", "The answer comes back through a free variable in the message."},

	{"lis/gcd.lis", "Loops and swap", "The state changes in place, and the loop takes one frame."},
	{"lis/collatz.lis", "The brace dialect", "case takes its first true guard, and turns++ yields the new value."},
	{"lis/objects.lis", "Objects are values", "Assigning to room leaves copy as it was."},
	{"lis/strings.lis", "Strings", "Each step names the course's rule: E-Concat, E-Pipe, C-SAssign."},
	{"lis/pipelines.lis", "Pipelines", "The flow's counter goes up at every stage, and going back unprints."},

	{"pares/rules.pares", "Functions with rules", "The first rule fails on the exponent until that is 0."},
	{"pares/patterns.pares", "Patterns", "One pattern takes a pair and a record apart, part by part."},
	{"pares/declarations.pares", "Declarations", "y sees the old x, and secret goes out of scope."},
	{"pares/iteration.pares", "Iteration", "a and b take their next values at the same time."},
	{"pares/constructors.sml", "A constructor file", "Mutual recursion through a pair; press v to see the file's own text."},

	{"obliq/counters.obl", "Closures with state", "Each counter captures an n of its own."},
	{"obliq/methods.obl", "Objects and methods", "send passes the object itself as self."},
	{"obliq/clones.obl", "Cloning", "The clone has its own seats, but shares the engine."},
	{"obliq/ratios.obl", "Recursion, for and ratios", "for collects a list, and division is exact."},

	{"lessons/unification-lesson.paso", "Lesson: unification", "Binding, aliasing, records, a rollback and a clash; ] goes to the next note."},
	{"lessons/continuation-lesson.paso", "Lesson: continuations", "What waits, and why a tail call need not; ] goes to the next note."},
	{"lessons/stream-lesson.paso", "Lesson: streams", "A list that grows at its open end; ] goes to the next note."},
}

// All returns the samples in teaching order.
func All() []Sample { return slices.Clone(catalogue) }

// Find returns the sample with a Name or a File.
func Find(name string) (Sample, error) {
	var names []string
	for _, s := range catalogue {
		if name == s.Name() || name == s.File() {
			return s, nil
		}
		names = append(names, s.Name())
	}
	hint := diag.Suggest(name, names)
	if i := slices.IndexFunc(names, func(full string) bool { return name != "" && strings.HasPrefix(full, name) }); i >= 0 {
		hint = fmt.Sprintf("did you mean `%s`?", names[i])
	} else if hint == "" {
		hint = "`paso samples` lists them"
	}
	return Sample{}, fmt.Errorf("there is no sample %q: %s", name, hint)
}

// File returns the name of the sample's file.
func (s Sample) File() string { return path.Base(s.path) }

// Name returns what the sample is asked for by.
func (s Sample) Name() string { return strings.TrimSuffix(s.File(), path.Ext(s.path)) }

// Group returns the title of the sample's language, or "Lesson".
func (s Sample) Group() string {
	if lang := syntax.LanguageOfFile(s.path); lang != nil {
		return lang.Title
	}
	return "Lesson"
}

// Source returns the content of the sample's file.
func (s Sample) Source() []byte {
	data, _ := files.ReadFile(s.path) // a test opens every sample
	return data
}
