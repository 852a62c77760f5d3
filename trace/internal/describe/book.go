package describe

import (
	"strings"

	"paso/machine"
	"paso/syntax/words"
)

// bookStack lists the pairs of the stack that is in view, top first.
func (s Scene) bookStack(book *machine.Book) (lines []string) {
	stacks, _ := book.Stacks(1)
	for _, stack := range stacks {
		if !stack.IsShown {
			continue
		}
		for _, pair := range book.Pairs(stack.Thread, 0, MaxRows) {
			lines = append(lines, pair.String())
		}
		if stack.Depth > MaxRows {
			lines = append(lines, s.say("handout.more", words.Count(stack.Depth-MaxRows)))
		}
	}
	return s.orSay(lines, "session.empty-stack")
}

// bookFrame describes the chosen pair of the stack that is in view.
func (s Scene) bookFrame(book *machine.Book) string {
	for _, pair := range book.Pairs(s.Machine.Thread(), s.Level, 1) {
		return s.say("session.frame", s.Level, s.place(pair.Node), pair.String())
	}
	return s.say("session.empty-stack")
}

// bookStore lists the variables, oldest first, and then μ. Of a large store it lists the newest.
func (s Scene) bookStore(book *machine.Book) (lines []string) {
	older := max(book.StoreSize()-MaxRows, 0)
	if older > 0 {
		lines = append(lines, s.say("session.older-variables", words.Count(older)))
	}
	if !book.MarksUnreachable() {
		lines = append(lines, s.say("session.unreachable-not-marked"))
	}
	for _, row := range book.Store(older, MaxRows, bookValueWidth) {
		line := row.String()
		if row.IsUnreachable {
			line += "  (" + s.say("bookscreen.unreachable") + ")"
		}
		lines = append(lines, line)
	}
	if _, total := book.Mutables(0, 0); total > 0 {
		older = max(total-MaxRows, 0)
		pairs, _ := book.Mutables(older, MaxRows)
		var texts []string
		if older > 0 {
			texts = append(texts, "…")
		}
		for _, pair := range pairs {
			texts = append(texts, pair.String())
		}
		lines = append(lines, "μ = {"+strings.Join(texts, ", ")+"}")
	}
	return s.orSay(lines, "session.empty-store")
}

// bookValueWidth leaves room for the whole contextual environment of any procedure that a person would write.
const bookValueWidth = 4 * MaxWidth
