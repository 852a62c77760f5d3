package why

import (
	"regexp"
	"slices"
	"strings"

	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A Row is a branch of a Tree as it is shown.
type Row struct {
	Reason
	// Guide draws the branches that lead to the row, and Text is the Fact as a whole phrase.
	Guide, Text string
	// Sentence says what the row's step did, or is "" if the Fact says so.
	Sentence string
	// Part is the Source from the field that the row is about, or "" if the row is about all of it.
	Part string
	// Above is the index of the row that this row hangs from, or -1.
	Above int
	// HasMore means that opening the row would show more, and ShowsSome that there are rows below it to shut.
	HasMore, ShowsSome bool
	// Hidden counts the row's own branches that have been found and are not in view.
	Hidden int

	branch *branch
}

// maxGuides is the most levels of branches that are drawn before a row.
const maxGuides = 8

// Rows returns the rows that are in view, from the top.
func (t *Tree) Rows() (rows []Row) {
	var add func(b *branch, above int, guides []string, joint string)
	add = func(b *branch, above int, guides []string, joint string) {
		shown, index, guide := b.shown(), len(rows), ""
		if above >= 0 {
			before := guides[:len(guides)-1]
			guide = strings.Join(before[max(len(before)-maxGuides, 0):], "") + joint
		}
		hasMore := b.grow != nil || !slices.Equal(shown, b.children)
		hidden := len(b.children)
		for _, child := range shown {
			if child.parent == b {
				hidden--
			}
		}
		rows = append(rows, Row{
			t.inContext(b.Reason), guide, b.text, b.sentence, t.partOf(b), above, hasMore, len(shown) > 0, hidden, b,
		})
		for i, child := range shown {
			corner, below, gap := "├", "│ ", " "
			if i == len(shown)-1 {
				corner, below = "└", "  "
			}
			if child.parent != b {
				gap = "⋯"
			}
			add(child, index, append(slices.Clip(guides), below), corner+gap)
		}
	}
	add(t.root, -1, nil, "")
	return rows
}

// inContext returns a reason with its whole line as the source, if its own source is a mere name or constant.
func (t *Tree) inContext(r Reason) Reason {
	switch text := t.grower.q.Program().Shown; r.Node.(type) {
	case *ast.Literal, *ast.Name:
		r.Source = strings.TrimSpace(text.Slice(text.Line(t.grower.lineOfNode(r.Node))))
	}
	return r
}

// partOf returns the source of a branch from where its field is written, or "" if the field is not written there.
func (t *Tree) partOf(b *branch) string {
	if b.field == "" {
		return ""
	}
	span := b.Node.Where().Shown
	text := t.grower.q.Program().Shown.Slice(span)
	label := regexp.MustCompile(`[\s({,](` + regexp.QuoteMeta(b.field) + `)\s*[:=]`)
	for _, found := range label.FindAllStringSubmatchIndex(text, view.Page) {
		isNested := slices.ContainsFunc(ast.Children(b.Node), func(child ast.Node) bool {
			return child.Where().Shown.Contains(ast.Span{Start: span.Start + found[0], End: span.Start + found[1]})
		})
		if !isNested {
			return "…" + diag.Elide(strings.Join(strings.Fields(text[found[2]:]), " "), view.QuotedWidth)
		}
	}
	return ""
}

// shown returns the branches that hang from b on the screen.
func (b *branch) shown() []*branch {
	switch {
	case b.isShut:
		return nil
	case b.isOpen:
		return b.children
	}
	return b.featured()
}

// featured returns the nearest descendants that are featured.
func (b *branch) featured() (found []*branch) {
	for _, child := range b.children {
		if child.isFeatured {
			found = append(found, child)
		} else {
			found = append(found, child.featured()...)
		}
	}
	return found
}

func (b *branch) height() int {
	rows := 1
	for _, child := range b.shown() {
		rows += child.height()
	}
	return rows
}

// Spread chooses what is in view at first, within a number of rows. A fault is on some line, so it first features the
// nearest branch of each source line, and of each test. It spends the remaining rows on the nearest operands, and then
// on opening whole branches, starting with those that lead to a featured branch.
func (t *Tree) Spread(rows int) {
	type site struct {
		line           int
		isTest, isElse bool
	}
	siteOf := func(b *branch) site { return site{t.grower.lineOf(b), b.kind == aTest, b.isElse} }
	isShown := map[site]bool{siteOf(t.root): true}
	for _, child := range t.root.children {
		isShown[siteOf(child)] = true
	}
	for _, b := range t.found {
		if !isShown[siteOf(b)] && b.deservesRow() && t.root.height() < rows {
			isShown[siteOf(b)], b.isFeatured = true, true
		}
	}
	for _, b := range t.found {
		if b.kind == aValue && !b.isAside && b.parent != nil && b.parent.isInView() && t.root.height() < rows {
			b.isFeatured = true
		}
	}
	for _, leadsToFeatured := range [...]bool{true, false} {
		for _, b := range t.found {
			staysShut := b.kind == aFold || b.kind == aPage
			if b.isOpen || !b.isInView() || staysShut || leadsToFeatured && b.featured() == nil {
				continue
			}
			b.isOpen = true
			b.isOpen = t.root.height() <= rows
		}
	}
}

// deservesRow reports whether a branch is worth featuring for its line. A target is not, unless something happened to
// it on its way.
func (b *branch) deservesRow() bool {
	return b.Step > 0 && b.kind != aFoldedStep && (b.kind != aTarget || b.isStop)
}

func (b *branch) isInView() bool { return b.parent == nil || b.isFeatured || b.parent.isOpen }

// Open shows all the branches of a row. It may have to replay the run to find them. Many branches, such as the elements
// of a list, are shown together, with nothing between them.
func (t *Tree) Open(row Row) {
	defer t.comeBack()
	b := row.branch
	t.grower.spent, b.isOpen, b.isShut = 0, true, false
	b.complete()
	for _, child := range b.children {
		child.isShut = child.isShut || len(b.children) > view.ListedItems
		if !t.grower.isSpent() && child.kind != aPage { // so that a row with nothing below it does not offer to open
			child.complete()
		}
	}
}

// Shut hides all that is below a row.
func (*Tree) Shut(row Row) { row.branch.isOpen, row.branch.isShut = false, true }

// A Line is a branch of a Tree as it is printed. Depth counts the levels below the question.
type Line struct {
	Reason
	Depth int
}

// Lines returns at most count branches that go on from the reasons that Explain gave, and whether any were left out.
// Those nearest the question are kept.
func (t *Tree) Lines(count int) (lines []Line, isCutShort bool) {
	top := t.sequel
	if !t.isOutput && !top.involvesWork() {
		return nil, false // the reasons have told the whole story
	}
	isKept := map[*branch]bool{top: true}
	for _, b := range t.found {
		switch {
		case isKept[b.parent] && b.kind == aPage:
			isCutShort = true
		case !isKept[b.parent] || !b.isWorthPrinting() || b.parent == t.root && b.kind == aFold && t.reasons > 1:
		case len(isKept) > count:
			isCutShort = true
		default:
			isKept[b] = true
			isCutShort = isCutShort || b.grow != nil && !t.isExplainedElsewhere(b)
		}
	}
	var add func(b *branch, depth int)
	add = func(b *branch, depth int) {
		for _, child := range b.children {
			if isKept[child] {
				lines = append(lines, Line{child.Reason, depth})
				add(child, depth+1)
			}
		}
	}
	if t.reasons == 1 || t.isOutput {
		add(top, 1)
	} else {
		add(top, 2)
	}
	return lines, isCutShort
}

// involvesWork reports whether a value, or a part of it, was computed or was chosen by a test.
func (b *branch) involvesWork() bool {
	return b.computed != "" || slices.ContainsFunc(b.children, func(child *branch) bool {
		return child.kind == aTest || child.kind == aValue && child.involvesWork()
	})
}

// isWorthPrinting reports whether a branch adds to the story of a value. A constant that is written in its parent's
// source does not.
func (b *branch) isWorthPrinting() bool {
	switch b.kind {
	case aValue:
		return b.Step != b.parent.Step || b.computed != "" || b.isGap ||
			slices.ContainsFunc(b.children, (*branch).isWorthPrinting)
	case aTest, aMaterial:
		return true
	case aTarget:
		return b.isStop
	case aFold:
		return len(b.children) != 1
	default:
		return false
	}
}

func (t *Tree) isExplainedElsewhere(b *branch) bool {
	return slices.ContainsFunc(t.found, func(other *branch) bool {
		return other.grow == nil && other.Step == b.Step && other.computed == b.computed
	})
}
