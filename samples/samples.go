// Package samples holds the example programs and lessons that are built into paso.
package samples

import (
	"bytes"
	"embed"
	"path"
	"slices"
	"strconv"
	"strings"

	"paso/syntax"
	"paso/syntax/diag"
	"paso/syntax/words"
)

//go:embed suboz oz lis pares obliq lessons
var files embed.FS

// A Sample is a program or a lesson.
type Sample struct {
	path   string
	locale words.Locale
	// Title says what the sample shows, and Watch says what to look at while stepping through it.
	Title, Watch string
}

// catalogue holds the paths of the samples, in teaching order.
var catalogue = []string{
	"suboz/single-assignment.oz",
	"suboz/aliasing.oz",
	"suboz/records.oz",
	"suboz/clash.oz",
	"suboz/cycles.oz",
	"suboz/case-rollback.oz",
	"suboz/lists.oz",
	"suboz/output-argument.oz",
	"suboz/difference-lists.oz",
	"suboz/tail-calls.oz",
	"suboz/closures.oz",
	"suboz/cells.oz",
	"suboz/ports.oz",
	"suboz/reply-slot.oz",

	"oz/accumulators.oz",
	"oz/dataflow.oz",
	"oz/producer-consumer.oz",
	"oz/stream-pipeline.oz",
	"oz/lazy-stream.oz",
	"oz/bounded-buffer.oz",
	"oz/agent.oz",
	"oz/race.oz",
	"oz/race-locked.oz",
	"oz/deadlock.oz",
	"oz/exceptions.oz",
	"oz/tree-leaves.oz",
	"oz/classes.oz",
	"oz/functor.oz",

	"lis/gcd.lis",
	"lis/collatz.lis",
	"lis/objects.lis",
	"lis/strings.lis",
	"lis/pipelines.lis",

	"pares/rules.pares",
	"pares/patterns.pares",
	"pares/declarations.pares",
	"pares/iteration.pares",
	"pares/constructors.sml",

	"obliq/counters.obl",
	"obliq/methods.obl",
	"obliq/clones.obl",
	"obliq/ratios.obl",

	"lessons/unification-lesson.paso",
	"lessons/occurs-lesson.paso",
	"lessons/types-lesson.paso",
	"lessons/continuation-lesson.paso",
	"lessons/closure-lesson.paso",
	"lessons/last-call-lesson.paso",
	"lessons/shared-cell-lesson.paso",
	"lessons/stream-lesson.paso",
	"lessons/dataflow-lesson.paso",
	"lessons/race-lesson.paso",
	"lessons/project-lesson.paso",
}

// All returns the samples in teaching order, in English.
func All() []Sample {
	all := make([]Sample, len(catalogue))
	for i, path := range catalogue {
		all[i] = Sample{path: path}.In(words.English)
	}
	return all
}

// Find returns the sample with a Name or a File. Its error is a words.Message.
func Find(name string) (Sample, error) {
	var names []string
	for _, s := range All() {
		if name == s.Name() || name == s.File() {
			return s, nil
		}
		names = append(names, s.Name())
	}
	hint := diag.Suggestion(name, names)
	completesName := func(full string) bool { return name != "" && strings.HasPrefix(full, name) }
	if i := slices.IndexFunc(names, completesName); i >= 0 {
		hint = words.New("common.did-you-mean", names[i])
	} else if hint.IsZero() {
		hint = words.New("sample.listed")
	}
	return Sample{}, words.New("sample.unknown", strconv.Quote(name), hint)
}

// In returns the sample with its Title, Watch, Group and Source in a locale.
func (s Sample) In(l words.Locale) Sample {
	s.locale, s.Title, s.Watch = l, l.Say(s.id("title")), l.Say(s.id("watch"))
	return s
}

// id names one of the sample's texts in the catalogues.
func (s Sample) id(part string) words.ID { return words.ID("sample." + s.Name() + "-" + part) }

// File returns the name of the sample's file.
func (s Sample) File() string { return path.Base(s.path) }

// Name returns the name by which a user asks for the sample.
func (s Sample) Name() string { return strings.TrimSuffix(s.File(), path.Ext(s.path)) }

// Group returns the title of the sample's language, or the word for a lesson.
func (s Sample) Group() string {
	// The folder decides, since SubOz and Oz share an extension.
	if lang := syntax.LanguageNamed(path.Dir(s.path)); lang != nil {
		return lang.Title
	}
	return s.locale.Say("sample.lesson")
}

// Source returns the content of the sample's file, with its comments and notes in the sample's locale.
func (s Sample) Source() []byte {
	data, _ := files.ReadFile(s.path) // a test opens every sample
	for _, p := range s.passages(data) {
		data = bytes.Replace(data, p.encode(p.english), p.encode(s.locale.Say(p.id)), 1)
	}
	return data
}
