package pane

import (
	"cmp"
	"slices"
	"strings"

	"paso/machine"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// This file decides which variables matter most, for a BookStore that cannot show them all.

const (
	// A value may take valueLines lines, unless the user has chosen it.
	valueLines = 2
	// narrowestRow is the width of a free variable with its margin, which bounds how many rows could fit.
	narrowestRow = 6
	// mostRows bounds the rows of each kind that one frame considers.
	mostRows = 300
	// followedMutables is how many pairs of μ have their variables shown early.
	followedMutables = 4
	// The program's own variables are the oldest, so a final store shows the data of the first likelyResults early.
	likelyResults = 12
)

// wanted returns the rows that could be shown, the most important first. A row may occur more than once.
func (p *bookStorePane) wanted(s scene.Scene, inside widget.Size) []machine.BookRow {
	book, count := s.Machine.Book(), min(inside.Height*inside.Width/narrowestRow+1, mostRows)
	lineWidth := (inside.Width - hangingIndent) * 3 / 4 // wrapping loses a little of each line
	width := valueLines * lineWidth
	rowsOf := func(variables []string) []machine.BookRow {
		return rowsNamed(book, variables[:min(len(variables), count)], width)
	}
	chosen := rowsNamed(book, []string{s.Choice.Variable}, max(lineWidth*inside.Height/2, width))
	if p.hasChoice(s) {
		return append(chosen, rowsAround(book, p.position, count, width)...)
	}
	if s.Machine.Done() && s.Machine.Depth() == 0 {
		isProcedure := func(row machine.BookRow) bool { return strings.HasPrefix(row.Value, "(proc ") }
		results := slices.DeleteFunc(book.Store(0, likelyResults, width), isProcedure)
		changed := book.LastStep().Changed(count, width)
		return slices.Concat(chosen, changed, results, book.Store(0, count, width))
	}
	used, unused := topVariables(s)
	first := slices.Concat(chosen, book.LastStep().Changed(count, width), rowsOf(used))
	var mutable []string
	pairs, _ := wantedMutables(s, followedMutables)
	for _, pair := range pairs {
		mutable = append(mutable, pair.Content, pair.Name)
	}
	newest := book.Store(max(book.StoreSize()-count, 0), count, width)
	slices.Reverse(newest)
	reachable := slices.DeleteFunc(slices.Clone(newest), func(row machine.BookRow) bool { return row.IsUnreachable })
	return slices.Concat(first, rowsOf(mutable), rowsOf(wordsIn(first)), rowsOf(unused), reachable, newest)
}

// rowsNamed returns the rows of some variables. It passes over any name that is not in the store.
func rowsNamed(book *machine.Book, variables []string, width int) (rows []machine.BookRow) {
	for _, variable := range variables {
		if position := book.Position(variable); position >= 0 {
			rows = append(rows, book.Store(position, 1, width)...)
		}
	}
	return rows
}

// rowsAround returns the rows of count positions around a position, the nearest first.
func rowsAround(book *machine.Book, position, count, width int) []machine.BookRow {
	rows, distances := book.Store(max(position-count/2, 0), count, width), map[string]int{}
	for _, row := range rows {
		away := book.Position(row.Variables[0]) - position
		distances[row.Variables[0]] = max(away, -away)
	}
	slices.SortStableFunc(rows, func(a, b machine.BookRow) int {
		return cmp.Compare(distances[a.Variables[0]], distances[b.Variables[0]])
	})
	return rows
}

// wordsIn returns the words in the values of some rows, among which are the variables that the values hold.
func wordsIn(rows []machine.BookRow) (words []string) {
	for _, row := range rows {
		words = append(words, wordPattern.FindAllString(row.Value, -1)...)
	}
	return words
}

// topVariables returns the variables of the top pair's environment: those that its statement uses, and the rest.
func topVariables(s scene.Scene) (used, unused []string) {
	book := s.Machine.Book()
	for _, top := range book.Pairs(s.Machine.Thread(), 0, 1) {
		free := book.FreeIdentifiers(top.Node)
		for _, entry := range top.Env.Entries {
			if slices.Contains(free, entry.Identifier) {
				used = append(used, entry.Variable)
			} else {
				unused = append(unused, entry.Variable)
			}
		}
	}
	return used, unused
}
