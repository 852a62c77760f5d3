package pane

import (
	"slices"
	"strings"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// SemanticStack shows the stacks of the book's machine, top first. An environment is written out beside the first pair
// that has it, and is only named after that.
var SemanticStack = &Kind{
	Title: "bookscreen.stack",
	New:   func() Pane { return &stackPane{} },
	Rows: func(m scene.Machine) int {
		lines, _ := (&stackPane{}).Draw(scene.Scene{Machine: m}, measuredRoom)
		return len(lines)
	},
	Keys: BookKeys,
}

var _ interface {
	Scroller
	Clicker
	Walker
	Chooser
} = &stackPane{}

type stackPane struct {
	temporaryCursor
	// The choice is a pair of a thread's stack, counting from 0 at the top. entry is the index of the identifier that
	// is chosen in the pair's environment, or -1.
	thread      int64
	pair, entry int
}

// listedStacks bounds the stacks that the cursor goes through. The Threads pane reaches any other.
const listedStacks = 64

// chosen returns the pair under the cursor, if there is one.
func (p *stackPane) chosen(s scene.Scene) (pair machine.BookPair, exists bool) {
	if p.hasChoice(s) {
		if pairs := s.Machine.Book().Pairs(p.thread, p.pair, 1); len(pairs) > 0 {
			return pairs[0], true
		}
	}
	return pair, false
}

func (p *stackPane) Choice(s scene.Scene) scene.Choice {
	pair, exists := p.chosen(s)
	switch {
	case !exists:
		return scene.Choice{}
	case p.entry < 0 || p.entry >= len(pair.Env.Entries):
		return scene.Choice{Statement: pair.Node, Short: pair.Statement}
	}
	entry := pair.Env.Entries[p.entry]
	return scene.Choice{Identifier: entry.Identifier, Variable: entry.Variable, Env: pair.Env.Name}
}

// Scroll moves the cursor from pair to pair, and on into the next stack. Its first move is to the top pair.
func (p *stackPane) Scroll(s scene.Scene, by int) Request {
	stacks, _ := s.Machine.Book().Stacks(listedStacks)
	if len(stacks) == 0 {
		return nil
	}
	i := slices.IndexFunc(stacks, func(stack machine.BookStack) bool { return stack.Thread == p.thread })
	if !p.hasChoice(s) || i < 0 {
		i = max(slices.IndexFunc(stacks, func(stack machine.BookStack) bool { return stack.IsShown }), 0)
		p.pair, by = 0, max(by-1, 0)
	}
	for p.pair += by; p.pair < 0 && i > 0; i-- {
		p.pair += stacks[i-1].Depth
	}
	for ; p.pair >= stacks[i].Depth && i < len(stacks)-1; i++ {
		p.pair -= stacks[i].Depth
	}
	p.chosenAt, p.thread, p.pair, p.entry = now(s), stacks[i].Thread, max(min(p.pair, stacks[i].Depth-1), 0), -1
	return nil
}

// Walk moves the cursor among the identifiers of the chosen pair's environment.
func (p *stackPane) Walk(s scene.Scene, way Direction) {
	if !p.hasChoice(s) {
		p.Scroll(s, 0)
	}
	pair, _ := p.chosen(s)
	switch way {
	case ToNext, ToInner:
		p.entry = min(p.entry+1, len(pair.Env.Entries)-1)
	case ToPrevious:
		p.entry = max(p.entry-1, -1)
	case ToOuter:
		p.entry = -1
	}
}

func (p *stackPane) Click(s scene.Scene, inside widget.Size, x, y int) Request {
	items, _ := p.items(s, inside)
	for _, item := range items {
		if y >= len(item.lines) {
			y -= len(item.lines)
			continue
		}
		if item.isHeading {
			return ChooseThread{item.stack.Thread}
		}
		word := spanAt(item.lines[y], x)
		p.chosenAt, p.thread, p.pair = now(s), item.stack.Thread, item.index
		p.entry = slices.IndexFunc(item.pair.Env.Entries, func(e machine.BookEntry) bool {
			return strings.HasPrefix(strings.TrimPrefix(word, "{"), e.Identifier+"→")
		})
		break
	}
	return nil
}

// spanAt returns the text of the span that covers a cell of a line, or "".
func spanAt(line canvas.Line, x int) string {
	for _, span := range line {
		if x -= canvas.Width(span.Text); x < 0 {
			return span.Text
		}
	}
	return ""
}

func (p *stackPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	items, total := p.items(s, inside)
	if len(items) == 0 {
		return widget.Placeholder(s.Say("bookscreen.empty-stack")), nil
	}
	stacks, pairs, allPairs := 0, 0, 0
	for _, item := range items {
		lines = append(lines, item.lines...)
		if item.isHeading && item.lines != nil {
			stacks, allPairs = stacks+1, allPairs+item.stack.Depth
		} else if item.lines != nil {
			pairs++
		}
	}
	first := items[0]
	switch {
	case first.isHeading && stacks < total:
		detail = canvas.Text(canvas.Dim, s.Say("bookscreen.some-stacks", stacks, total))
	case first.isHeading && pairs < allPairs:
		detail = canvas.Text(canvas.Dim, s.Say("bookscreen.hidden-pairs", allPairs-pairs))
	case !first.isHeading:
		detail = canvas.Text(canvas.Dim, s.Say("screen.depth", first.stack.Depth))
		detail = spaced(detail, widget.Position(first.index, pairs, first.stack.Depth))
	}
	return lines, detail
}
