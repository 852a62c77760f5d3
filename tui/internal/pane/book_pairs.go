package pane

import (
	"cmp"
	"slices"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// This file shares the rows of SemanticStack among its pairs.

// A stackItem is a pair, or the heading of a thread's stack. Its lines are nil if there is no room for it.
type stackItem struct {
	stack     machine.BookStack
	isHeading bool
	// index is the pair's place in its stack, from 0 at the top.
	index int
	pair  machine.BookPair
	lines []canvas.Line
}

// An envForm says how much of an environment is written beside a pair.
type envForm uint8

const (
	envNamed envForm = iota // E2
	envUsed                 // E2={K→k, …}, with the identifiers that the statement uses
	envWhole                // E2={K→k, N→n}
)

// A rank says how soon an item gets its rows. The lowest rank comes first.
type rank int

const (
	rankChosen rank = iota
	rankChanged
	rankNext
	rankNextUsed
	rankHeading
	rankOtherTop
	rankNextWhole
	rankNearTop
	// The remaining ranks go down the stacks: rankDeeper plus a pair's index.
	rankDeeper
)

// nearTop is how many pairs of a stack are listed before any environment but the top one is written out.
const nearTop = 4

// A claim asks for the rows to draw an item in a form.
type claim struct {
	item int
	form envForm
	rank rank
}

// items returns the pairs and headings in order, drawn as fully as the room allows, and the number of stacks.
func (p *stackPane) items(s scene.Scene, inside widget.Size) (items []stackItem, total int) {
	items, total = p.candidates(s, inside.Height)
	var claims []claim
	written := map[string]bool{}
	for i, item := range items {
		if item.isHeading {
			clear(written) // an earlier stack may get no rows
		}
		claims = append(claims, p.claimsOf(s, item, i, !written[item.pair.Env.Name])...)
		written[item.pair.Env.Name] = true
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.rank, b.rank) })
	spare, forms := inside.Height, make([]envForm, len(items))
	for _, c := range claims {
		item := &items[c.item]
		// A stack is drawn from its top down, with no gaps.
		isCutOff := !item.isHeading && c.item > 0 && items[c.item-1].lines == nil && c.rank > rankChosen
		if isCutOff || item.lines == nil && spare == 0 || item.lines != nil && c.form <= forms[c.item] {
			continue
		}
		lines := p.drawItem(s, *item, c.form, inside.Width)
		if c.rank == rankChosen {
			lines = aroundCursor(lines, spare+len(item.lines))
		}
		if more := len(lines) - len(item.lines); more <= spare && len(lines) > 0 {
			item.lines, forms[c.item], spare = lines, c.form, spare-more
		}
	}
	return items, total
}

// candidates returns the headings and the pairs that could fit in a height.
func (p *stackPane) candidates(s scene.Scene, height int) (items []stackItem, total int) {
	book, count := s.Machine.Book(), height
	if p.hasChoice(s) {
		count = listedStacks
	}
	stacks, total := book.Stacks(count)
	for _, stack := range stacks {
		if s.Machine.ThreadsMade() > 1 || stack.Suspension != "" {
			items = append(items, stackItem{stack: stack, isHeading: true})
		}
		first, wanted := 0, max(height/len(stacks), 2)
		if p.hasChoice(s) && stack.Thread == p.thread {
			first, wanted = max(p.pair-height/3, 0), height
		} else if stack.IsShown || stack.HasStepped {
			wanted = height
		}
		for i, pair := range book.Pairs(stack.Thread, first, wanted) {
			items = append(items, stackItem{stack: stack, index: first + i, pair: pair})
		}
	}
	return items, total
}

func (p *stackPane) isChosen(s scene.Scene, item stackItem) bool {
	return p.hasChoice(s) && !item.isHeading && item.stack.Thread == p.thread && item.index == p.pair
}

// claimsOf returns the claims of the item at index i, whose environment may be the first of its name.
func (p *stackPane) claimsOf(s scene.Scene, item stackItem, i int, isFirst bool) []claim {
	stack, deeper := item.stack, rankDeeper+rank(item.index)
	named, used, whole := deeper, deeper, deeper
	switch {
	case p.isChosen(s, item):
		return []claim{{i, envWhole, rankChosen}}
	case p.hasChoice(s) && stack.Thread == p.thread && (item.isHeading || item.index < p.pair):
		named = rankChanged
	case item.isHeading && (stack.HasStepped || isNewStack(s, stack)), item.pair.IsNew:
		named = rankChanged
	case stack.IsShown && item.index == 0:
		named = rankNext
	case item.isHeading:
		named = rankHeading
	case item.index == 0:
		named = rankOtherTop
	case item.index < nearTop:
		named = rankNearTop
	}
	if stack.IsShown && item.index == 0 {
		used, whole = rankNextUsed, rankNextWhole
	}
	if item.isHeading || !isFirst {
		return []claim{{i, envNamed, named}}
	}
	return []claim{{i, envNamed, named}, {i, envUsed, used}, {i, envWhole, whole}}
}

// isNewStack reports whether the last step pushed the top pair of a stack, as it does when it makes a thread.
func isNewStack(s scene.Scene, stack machine.BookStack) bool {
	top := s.Machine.Book().Pairs(stack.Thread, 0, 1)
	return len(top) > 0 && top[0].IsNew
}

// aroundCursor keeps at most height lines, among them the last line that has the cursor.
func aroundCursor(lines []canvas.Line, height int) []canvas.Line {
	first := 0
	for i, line := range lines {
		if slices.ContainsFunc(line, func(span canvas.Span) bool { return span.Ink == canvas.Cursor }) {
			first = max(i-height+1, 0)
		}
	}
	return lines[first:min(first+height, len(lines))]
}

func (p *stackPane) drawItem(s scene.Scene, item stackItem, form envForm, width int) []canvas.Line {
	if item.isHeading {
		return drawHeading(s, item.stack, width)
	}
	pair, isChosen := item.pair, p.isChosen(s, item)
	ink := inkOf(pair.IsNew)
	if isChosen && p.entry < 0 {
		ink = canvas.Cursor
	}
	line := widget.Margin(isChosen, pair.IsNew).Add(canvas.Plain, "(").Add(ink, pair.Statement)
	line = line.Add(canvas.Plain, ", ")
	if form == envNamed {
		return line.Add(canvas.Accent, pair.Env.Name+")").Wrap(width, hangingIndent)
	}
	entries := pair.Env.Entries
	if form == envUsed {
		free := s.Machine.Book().FreeIdentifiers(pair.Node)
		entries = slices.DeleteFunc(slices.Clone(entries), func(e machine.BookEntry) bool {
			return !slices.Contains(free, e.Identifier) && e.Variable != s.Choice.Variable
		})
	}
	return line.Join(drawEnv(s, pair, entries)).Wrap(width, hangingIndent)
}

// drawEnv draws a pair's environment with some of its entries, and the pair's closing parenthesis. Each entry is one
// span with the signs around it, so that wrapping keeps them together.
func drawEnv(s scene.Scene, pair machine.BookPair, entries []machine.BookEntry) canvas.Line {
	line, before := canvas.Text(canvas.Accent, pair.Env.Name).Add(canvas.Plain, " = "), "{"
	isWhole := len(entries) == len(pair.Env.Entries)
	for i, entry := range entries {
		ink, after := canvas.Plain, ", "
		if entry.Identifier == s.Choice.Identifier && entry.Variable == s.Choice.Variable {
			ink = canvas.Cursor
		}
		if isWhole && i == len(entries)-1 {
			after = "})"
		}
		line, before = append(line, canvas.Text(ink, before+entry.Identifier+"→"+entry.Variable+after)...), ""
	}
	switch {
	case !isWhole:
		return line.Add(canvas.Plain, before+"…})")
	case len(entries) == 0:
		return line.Add(canvas.Plain, "{})")
	}
	return line
}

// drawHeading names a stack's thread, and says what it waits for and, if there is room, how deep the stack is.
func drawHeading(s scene.Scene, stack machine.BookStack, width int) []canvas.Line {
	line := canvas.Text(canvas.Plain, " ")
	if stack.IsShown && stack.Suspension == "" {
		line = canvas.Text(canvas.Notice, "▶")
	}
	line = line.Add(canvas.Strong, s.Say("screen.thread", s.Machine.ThreadLabel(stack.Thread)))
	if stack.Suspension != "" {
		line = line.Add(canvas.Keyword, " "+stack.Suspension)
	}
	if longer := line.Add(canvas.Dim, " · "+s.Say("screen.depth", stack.Depth)); longer.Width() <= width {
		line = longer
	}
	return line.Wrap(width, hangingIndent)
}
