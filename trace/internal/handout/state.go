package handout

import (
	"slices"
	"strconv"
	"strings"

	"paso/machine"
)

// stacks returns the first part of the state, the definitions of the environments that are new in it, and what its
// suspended threads wait for. That part is a stack or, once there are threads, a set of stacks.
func (w *Writer) stacks() (part line, environments, suspensions []line) {
	book := w.machine.Book()
	stacks, total := book.Stacks(maxStacks)
	hasThreads := w.machine.ThreadsMade() > 1
	var all []line
	for _, stack := range stacks {
		var pairs []line
		for _, pair := range book.Pairs(stack.Thread, 0, maxPairs) {
			environments = append(environments, w.defineEnvironment(pair)...)
			text := w.markup.code("("+pair.Statement+", ") + w.environment(pair.Env.Name) + w.markup.code(")")
			pairs = append(pairs, line{text})
		}
		if stack.Depth > maxPairs {
			pairs = append(pairs, w.more(stack.Depth-maxPairs))
		}
		left := "["
		if hasThreads {
			left = threadName(stack.Thread) + ":["
		}
		pieces := w.list(left, pairs, "]")
		if all != nil {
			pieces = slices.Insert(pieces, 0, lineBreak)
		}
		all = append(all, pieces)
		if stack.Suspension != "" {
			suspensions = append(suspensions, w.sentence(threadName(stack.Thread)+": "+stack.Suspension))
		}
	}
	if total > len(stacks) {
		all = append(all, w.more(total-len(stacks)))
	}
	switch {
	case hasThreads:
		part = w.list("{", all, "}")
	case all == nil:
		part = w.list("[", nil, "]")
	default:
		part = all[0]
	}
	return part, environments, suspensions
}

func (w *Writer) environment(name string) string {
	letters := strings.TrimRight(name, "0123456789")
	return w.markup.name(letters, name[len(letters):])
}

// defineEnvironment returns E2 = E1+{Y→y} for a pair's environment, or nothing if that has been defined.
// The environment is written whole if the reader has not seen the environment that it extends.
func (w *Writer) defineEnvironment(pair machine.BookPair) []line {
	env := pair.Env
	if w.defined[env.Name] {
		return nil
	}
	w.defined[env.Name] = true
	extends := w.defined[env.Base]
	var entries []line
	for _, entry := range env.Entries {
		if entry.IsAdded || !extends {
			entries = append(entries, line{w.markup.code(entry.Identifier + "→" + entry.Variable)})
		}
	}
	var base string
	if extends {
		base = w.environment(env.Base) + w.markup.code("+")
	}
	return w.definition(w.environment(env.Name), base, entries)
}

// defineStore names the store after the current step, and returns σ4 = σ3 ∪ {k = 3}, if the store has changed.
func (w *Writer) defineStore() []line {
	if w.store != "" && w.changed == nil {
		return nil
	}
	// Where steps have been passed over, only the last change of each variable counts.
	var rows []line
	seen := map[string]bool{}
	for _, row := range slices.Backward(w.changed) {
		if !seen[row.Variables[0]] {
			rows = append(rows, line{w.markup.code(row.String())})
		}
		for _, variable := range row.Variables {
			seen[variable] = true
		}
	}
	slices.Reverse(rows)
	var base string
	if w.store != "" {
		base = w.store + w.markup.code(" ∪ ")
	}
	w.store = w.nameHere("σ")
	return w.definition(w.store, base, rows)
}

// defineMutables is like defineStore, for μ. A large μ is written as μ9 = μ7+{c:x}, where c:x replaces c's pair.
func (w *Writer) defineMutables() []line {
	book := w.machine.Book()
	_, total := book.Mutables(0, 0)
	isWhole := total <= maxMutables || w.mutables == ""
	var candidates []machine.BookMutable
	if isWhole {
		candidates, _ = book.Mutables(0, total)
	} else {
		added, _ := book.Mutables(len(w.contents), total)
		candidates = slices.Concat(w.assigned, added)
	}
	var pairs []line
	seen, hasChanged := map[string]bool{}, false
	for _, pair := range slices.Backward(candidates) {
		if !seen[pair.Name] {
			pairs = append(pairs, line{w.markup.code(pair.String())})
			hasChanged = hasChanged || w.contents[pair.Name] != pair.Content
			seen[pair.Name], w.contents[pair.Name] = true, pair.Content
		}
	}
	if !hasChanged {
		return nil
	}
	slices.Reverse(pairs)
	var base string
	if !isWhole {
		base = w.mutables + w.markup.code("+")
	}
	w.mutables = w.nameHere("μ")
	return w.definition(w.mutables, base, pairs)
}

func (w *Writer) nameHere(letter string) string {
	return w.markup.name(letter, strconv.FormatInt(w.machine.Steps(), 10))
}

func (w *Writer) definition(name, base string, items []line) []line {
	set := w.list("{", items, "}")
	set[0] = name + w.markup.code(" = ") + base + set[0]
	return []line{set}
}
