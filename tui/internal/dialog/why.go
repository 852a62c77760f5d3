package dialog

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A Tree is the dialog that shows where a value came from. Each row gives a value and the source that handled it.
type Tree struct {
	window widget.Window
	tree   *machine.WhyTree
	rows   []machine.WhyRow
	// line returns the line of a node as the user would type it, and goTo revisits the step of a reason.
	line func(ast.Node) string
	goTo func(machine.Reason) tea.Cmd
	// isSpread is set once the tree has been opened to fill the room.
	isSpread bool
}

// WhyTree shows the tree that answers "why". Choosing a row revisits its step.
func WhyTree(s scene.Scene, tree *machine.WhyTree, revisit Revisit) *Tree {
	line := func(n ast.Node) string {
		place := s.Place(n)
		return place[:strings.LastIndex(place, ":")]
	}
	return &Tree{tree: tree, rows: tree.Rows(), line: line, goTo: revisiting(s, revisit)}
}

// Place returns the expression that the selected row is about.
func (t *Tree) Place() ast.Node { return t.rows[min(t.window.Selected, len(t.rows)-1)].Node }

// sourceRows is the fewest rows that the tree leaves for Source, unless the screen is too small to share.
const sourceRows = 9

// most returns how many rows the tree may show.
func (*Tree) most(room widget.Size) int {
	return max(min(room.Height-sourceRows, room.Height*3/5)-widget.Borders, min(room.Height/3, 3), 1)
}

// wrap draws a row that is a whole sentence, which has no source beside it.
func wrap(fact canvas.Line, room widget.Size) []canvas.Line {
	return fact.Wrap(room.Width-widget.Borders, len("1> | "))
}

// wrapped returns how many lines are set aside for the sentences to wrap onto.
func (t *Tree) wrapped(room widget.Size) (lines int) {
	for _, row := range t.rows {
		if row.IsWhole {
			lines += len(wrap(factOf(row, 0, false), room)) - 1
		}
	}
	return min(lines, t.most(room)/2)
}

func (t *Tree) height(room widget.Size) int { return min(len(t.rows), t.most(room)-t.wrapped(room)) }

// Settle opens the tree to fill its room, the first time, and scrolls the selection into view.
func (t *Tree) Settle(_ words.Locale, room widget.Size) {
	if !t.isSpread {
		t.tree.Spread(t.most(room) - t.wrapped(room))
		t.rows, t.isSpread = t.tree.Rows(), true
	}
	t.window = t.window.Within(t.height(room), len(t.rows))
}

// View draws the rows, with their sources in a column on the right. The selected row is never cut.
func (t *Tree) View(l words.Locale, room widget.Size) []canvas.Line {
	height, spare := t.height(room), t.wrapped(room)
	shown, total := t.window.Within(height, len(t.rows)), height+spare
	rows, inside := t.rows[shown.Offset:shown.Offset+height], room.Width-widget.Borders
	var facts, sources []canvas.Line
	factWidth, sourceWidth := 0, 0
	for y, row := range rows {
		facts = append(facts, factOf(row, y, shown.Offset+y == shown.Selected))
		sources = append(sources, t.sourceOf(row, row.Source))
		if !row.IsWhole {
			factWidth, sourceWidth = max(factWidth, facts[y].Width()+1), max(sourceWidth, sources[y].Width())
		}
	}
	// The sources give way to the facts, down to a third of the width.
	factWidth = min(factWidth, inside-min(sourceWidth, inside/3))
	drawn, extra := make([][]canvas.Line, len(rows)), 0
	for y, row := range rows {
		if row.IsWhole {
			drawn[y] = widget.Cut(wrap(facts[y], room), spare+1, inside)
			spare -= len(drawn[y]) - 1
		} else {
			source := sources[y]
			if row.Part != "" && source.Width() > inside-factWidth {
				source = t.sourceOf(row, row.Part)
			}
			drawn[y] = []canvas.Line{facts[y].Fit(factWidth).Join(source).Clip(inside)}
		}
		// Room is kept for the longest row, so that the box keeps its height as the selection moves.
		whole := inFull(row, facts[y], sources[y], factWidth, room)
		if extra = max(extra, len(whole)-len(drawn[y])); shown.Offset+y == shown.Selected {
			drawn[y] = widget.Cut(whole, t.most(room), inside)
		}
	}
	total = min(total+extra, t.most(room))
	from, to := rowsThatFit(drawn, shown.Selected-shown.Offset, total)
	detail := signsOf(l, rows, inside*2/3).Join(widget.Position(shown.Offset+from, to-from, len(t.rows)))
	return widget.Box(l.Say("dialog.why"), detail, widget.Padded(slices.Concat(drawn[from:to]...), total), room)
}

// sourceOf draws the right side of a row: the number of its line, and some of its source.
func (t *Tree) sourceOf(row machine.WhyRow, text string) canvas.Line {
	number := t.line(row.Node)
	margin := canvas.Text(canvas.Number, strings.Repeat(" ", max(3-len(number), 1))+number+" ")
	return margin.Add(canvas.Dim, diag.Visible(text))
}

// inFull draws a row with nothing cut off: on one line if both sides fit there, or else each wrapped in its column.
func inFull(row machine.WhyRow, fact, source canvas.Line, factWidth int, room widget.Size) (lines []canvas.Line) {
	if row.IsWhole {
		return wrap(fact, room)
	}
	if left := room.Width - widget.Borders - source.Width(); fact.Width() < left {
		return []canvas.Line{fact.Fit(max(min(factWidth, left), fact.Width()+1)).Join(source)}
	}
	sourceWidth := max(room.Width-widget.Borders-factWidth, 1)
	left := fact.Wrap(max(factWidth, 1), min(len("1>  ")+canvas.Width(row.Guide), factWidth/3))
	right := source.Wrap(sourceWidth, min(len(" 16 "), sourceWidth/3))
	height := max(len(left), len(right))
	left, right = widget.Padded(left, height), widget.Padded(right, height)
	for y := range height {
		lines = append(lines, left[y].Fit(factWidth).Join(right[y]))
	}
	return lines
}

// rowsThatFit returns the range of rows that fits in some lines. The last rows give way to the selected row, and then
// the first.
func rowsThatFit(drawn [][]canvas.Line, selected, lines int) (from, to int) {
	for to = len(drawn); to-from > 1 && len(slices.Concat(drawn[from:to]...)) > lines; {
		if to-1 > selected {
			to--
		} else {
			from++
		}
	}
	return from, to
}

// factOf draws the left side of row y of the window.
func factOf(row machine.WhyRow, y int, isSelected bool) canvas.Line {
	fact, ink := rowMargin(y, isSelected).Add(canvas.Dim, row.Guide), canvas.Plain
	if row.HasMore {
		fact = fact.Add(canvas.Accent, "▸")
	}
	if isSelected {
		ink = canvas.Strong
	}
	if showsCount(row) {
		fact = fact.Add(canvas.Accent, "(+"+strconv.Itoa(row.Hidden)+") ")
	}
	return fact.Add(ink, diag.Visible(row.Text))
}

// showsCount reports whether a row counts its hidden branches, since those in view would pass for all.
func showsCount(row machine.WhyRow) bool { return row.ShowsSome && row.Hidden > 1 }

// signsOf explains the signs that some rows have, as far as a width allows.
func signsOf(l words.Locale, rows []machine.WhyRow, width int) (line canvas.Line) {
	explain := func(sign string, meaning words.ID, has func(machine.WhyRow) bool) {
		longer := line.Join(canvas.Text(canvas.Accent, sign).Add(canvas.Dim, " "+l.Say(meaning)+" "))
		if slices.ContainsFunc(rows, has) && longer.Width() <= width {
			line = longer
		}
	}
	explain("▸", "cause.has-more", func(row machine.WhyRow) bool { return row.HasMore })
	explain("(+N)", "cause.hidden", showsCount)
	explain("⋯", "cause.indirect", func(row machine.WhyRow) bool { return strings.HasSuffix(row.Guide, "⋯") })
	return line
}

// rowDigits are the keys that select the first rows in view, in order.
const rowDigits = "1234567890"

// rowMargin draws the mark of the selected row, and the digit that selects row y of a window.
func rowMargin(y int, isSelected bool) canvas.Line {
	mark, digit := " ", " "
	if isSelected {
		mark = "›"
	}
	if y < len(rowDigits) {
		digit = rowDigits[y : y+1]
	}
	return canvas.Text(canvas.Dim, digit).Add(canvas.Accent, mark).Add(canvas.Plain, " ")
}

// rowOfDigit returns the row that a key selects in a window over count rows, if the key is the digit of a row.
func rowOfDigit(msg tea.KeyMsg, window widget.Window, count int) (row int, isDigit bool) {
	y := strings.Index(rowDigits, msg.String())
	return window.Offset + y, len(msg.String()) == 1 && y >= 0 && window.Offset+y < count
}

var (
	keyOpen   = key.NewBinding(key.WithKeys("right", "l"))
	keyShut   = key.NewBinding(key.WithKeys("left", "h"))
	keyToggle = key.NewBinding(key.WithKeys("x", " "))
)

// Press moves the selection, opens or shuts its row, or goes to its step. Any other key closes the tree and does what
// it usually does.
func (t *Tree) Press(_ words.Locale, msg tea.KeyMsg) Outcome {
	row, selected := t.rows[t.window.Selected], &t.window.Selected
	numbered, isDigit := rowOfDigit(msg, t.window, len(t.rows))
	switch {
	case isDigit:
		*selected = numbered
	case msg.Type == tea.KeyRunes && strings.Trim(msg.String(), rowDigits) == "": // no row has that digit
	case key.Matches(msg, KeyAccept):
		if row.Sentence != "" {
			row.Fact, row.IsWhole = row.Sentence, true
		}
		return Outcome{Closes: true, Then: func() tea.Cmd { return t.goTo(row.Reason) }}
	case key.Matches(msg, keyOpen, keyToggle) && row.HasMore:
		t.tree.Open(row)
	case key.Matches(msg, keyShut, keyToggle) && row.ShowsSome:
		t.tree.Shut(row)
	case key.Matches(msg, keyShut):
		*selected = max(row.Above, 0)
	case key.Matches(msg, KeyDown), key.Matches(msg, keyOpen) && row.ShowsSome:
		*selected++
	case key.Matches(msg, KeyUp):
		*selected--
	case !key.Matches(msg, keyOpen, keyToggle):
		return Outcome{Closes: true, PassesKey: !key.Matches(msg, KeyClose)}
	}
	t.rows = t.tree.Rows()
	*selected = min(max(*selected, 0), len(t.rows)-1)
	return Outcome{}
}

// Hints names the keys for the footer.
func (*Tree) Hints(words.Locale) []widget.Hint {
	return []widget.Hint{
		{"↑ ↓ 0-9", "dialog.choose"}, {"→", "cause.open"}, {"←", "cause.shut"},
		{"enter", "dialog.go-there"}, {"esc", "dialog.close"},
	}
}
