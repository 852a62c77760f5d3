// Package handout writes quizzes, and runs of the book's machine, as text or as LaTeX.
//
// It writes a run as an exam answer does: the numbered translation, and then the states one under another.
// Environments and stores are named, and each is defined where it first appears.
package handout

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A state lists at most this many stacks, and pairs of each, so that a handout grows no faster than its run.
// A value is cut only beyond valueWidth columns, and μ is written whole while it has at most maxMutables pairs.
const (
	maxStacks   = 16
	maxPairs    = 24
	maxMutables = 12
	valueWidth  = 2000
)

// A Writer writes the states of one run. The machine must Remember.
type Writer struct {
	out     io.Writer
	markup  Markup
	machine *machine.Machine
	locale  words.Locale

	// defined holds the names of the environments that have been written.
	defined map[string]bool
	// store and mutables are the names of the last σ and μ that were written, or "" before the first.
	store, mutables string
	// contents is what each pair of the last μ held, and assigned holds the pairs that may have changed since.
	contents map[string]string
	assigned []machine.BookMutable
	// changed holds the rows that have changed since the last state that was written.
	changed []machine.BookRow
	// storeSize is how many variables there were before the last step.
	storeSize int
	// printed is how many lines of output have been written, and have not grown since.
	printed int
}

// Start writes the translation and the machine's current state, with its whole store.
func Start(out io.Writer, markup Markup, m *machine.Machine, p *ast.Program, l words.Locale) (*Writer, error) {
	w := &Writer{
		out: out, markup: markup, machine: m, locale: l,
		defined: map[string]bool{}, contents: map[string]string{},
	}
	title := l.Say("handout.title", filepath.Base(p.Kernel.Original.File.Name))
	listing := strings.Split(strings.TrimSuffix(p.File.Text, "\n"), "\n")
	if _, err := io.WriteString(out, markup.beginning()+markup.section(title)+markup.listing(listing)); err != nil {
		return nil, err
	}
	w.storeSize = m.Book().StoreSize()
	w.changed = m.Book().Store(0, w.storeSize, valueWidth)
	heading := l.Say("handout.first-state")
	if m.Steps() > 0 {
		heading = l.Say("handout.state-so-far")
	}
	return w, w.write(markup.prose(heading), nil)
}

// Note gathers what the last step did. It must follow every step, whether or not that step's state is written.
func (w *Writer) Note() {
	book := w.machine.Book()
	for _, row := range book.LastStep().Changed(book.StoreSize(), valueWidth) {
		// A step may touch a variable and leave it free, as NewPort does to its stream.
		if row.Value != "" || len(row.Variables) > 1 || book.Position(row.Variables[0]) >= w.storeSize {
			w.changed = append(w.changed, row)
		}
	}
	w.storeSize = book.StoreSize()
	w.assigned = append(w.assigned, book.LastStep().ChangedMutables(maxMutables)...)
	// A step may go on with an unfinished line of output, which is then written again.
	w.printed = min(w.printed, w.machine.Printed()-len(book.LastStep().Printed(1)))
}

// WriteStep writes the last step, and the state that it led to.
func (w *Writer) WriteStep() error {
	m, step := w.machine, w.machine.Book().LastStep().Explain()
	rule := m.Event().Rule.String()
	if m.ThreadsMade() > 1 {
		rule = threadName(step.Thread) + " " + rule
	}
	var remarks []line
	output, _ := m.Output(0, m.Printed()-w.printed)
	for _, text := range output {
		remarks = append(remarks, line{w.markup.prose(w.locale.Say("handout.output")), w.markup.code(text)})
	}
	if failure := cmp.Or(m.Failure(), m.Uncaught()); failure != nil {
		remarks = append(remarks, w.sentence(failure.Translated(w.locale).Summary()))
	}
	return w.write(w.markup.prose(rule+":")+" "+w.markup.code(step.Statement), remarks)
}

// Close ends the handout.
func (w *Writer) Close() error {
	_, err := io.WriteString(w.out, w.markup.closing())
	return err
}

func (w *Writer) write(heading string, remarks []line) error {
	stacks, environments, suspensions := w.stacks()
	stores := slices.Concat(w.defineStore(), w.defineMutables())
	parts := []line{stacks, {w.store}}
	if w.mutables != "" {
		parts = append(parts, line{w.mutables})
	}
	lines := slices.Concat([]line{w.list("(", parts, ")")}, environments, stores, suspensions, remarks)
	w.changed, w.assigned, w.printed = nil, nil, w.machine.Printed()
	_, err := io.WriteString(w.out, w.markup.state(w.machine.Steps(), heading, lines))
	return err
}

// list puts commas between items, and brackets around them.
func (w *Writer) list(left string, items []line, right string) (all line) {
	for i, item := range items {
		if i > 0 {
			all[len(all)-1] += w.markup.code(",")
		}
		all = append(all, item...)
	}
	if all == nil {
		all = line{""}
	}
	all[0] = w.markup.code(left) + all[0]
	all[len(all)-1] += w.markup.code(right)
	return all
}

func (w *Writer) sentence(text string) (pieces line) {
	for word := range strings.SplitSeq(text, " ") {
		pieces = append(pieces, w.markup.prose(word))
	}
	return pieces
}

func (w *Writer) more(count int) line {
	return line{w.markup.prose(w.locale.Say("handout.more", words.Count(count)))}
}

func threadName(number int64) string { return "T" + strconv.FormatInt(number, 10) }
