package notate

import (
	"strings"
	"unicode/utf8"

	"paso/syntax/diag"
)

// A phrase is a value or an expression, as a tree that is unfolded only as far as it is shown.
type phrase interface {
	// text returns the whole phrase, or else at least its first width+1 characters.
	text(width int) string
	// construct returns the outermost layer, or nil if the phrase has no parts.
	construct() *construct
}

// A construct is the outermost layer of a phrase. Each pair of brackets lies either in open and close, or in one part's
// lead and trail, so the brackets still match when a part is left out.
type construct struct {
	open, close string
	count       int
	part        func(i int) part
	// focus is the part that matters most, and its neighbours matter next. hasHole means that the focus is the Hole,
	// which is never left out.
	focus   int
	hasHole bool
	// headed means that part 0 is a callee, which is always shown with the gap after it.
	headed bool
	// isCode is set for an expression, whose first parts get more room. The parts of a value share the room equally.
	isCode bool
}

type part struct {
	gap         string // stands between the part before and this one
	lead, trail string
	phrase
}

// A word is a phrase with no parts.
type word string

func (w word) text(int) string     { return string(w) }
func (word) construct() *construct { return nil }

const (
	ellipsis = "…"
	// fewParts is how many parts a construct may have and still show an outline of each.
	fewParts = 6
	// usefulWidth is the least room in which the start of a word is worth showing.
	usefulWidth = 8
	// shortWord is the length up to which a word is too short to be worth replacing by an ellipsis.
	shortWord = 4
	// ampleWidth is the room that a part of an expression is given before the next part has any.
	ampleWidth = 32
)

func size(text string) int { return utf8.RuneCountInString(text) }

// fit writes p in at most width characters, with "…" for the whole subterms that have no room.
func fit(p phrase, width int) string {
	width = max(width, 1)
	text := p.text(width)
	if size(text) <= width {
		return text
	}
	c := p.construct()
	if c != nil {
		if text, ok := c.fit(width); ok {
			return text
		}
	}
	if c != nil && c.hasHole {
		return c.nearHole(width)
	}
	return diag.Abridge(text, width)
}

// isNoise reports whether a shortened text says nothing, as in "… + …", or mixes ellipses with dots, as in "room.….w".
// Brackets around a single ellipsis, as in "[…]", are not noise: they still say what kind of thing is left out.
func isNoise(text string) bool {
	if strings.Contains(text, ".….") || strings.Contains(text, "….…") {
		return true
	}
	if strings.ContainsFunc(text, inWord) || strings.ContainsAny(text, Hole+`_'"`) {
		return false
	}
	return strings.Count(text, ellipsis) > 1 || !strings.ContainsAny(text, brackets)
}

const brackets = "()[]{}"

// nearHole writes only the text nearest the hole, for a construct whose outline does not fit: "iter … until □".
func (c *construct) nearHole(width int) string {
	w := c.least()
	if c.headed && c.focus > 0 {
		if room := size(w.written[0]) - (size(w.String()) - width); room >= shortWord {
			w.written[0] = diag.Abridge(w.written[0], room)
			return w.String()
		}
	}
	keyword, _, isSpaced := strings.Cut(c.open, " ")
	if !isSpaced || strings.ContainsAny(keyword, brackets) {
		keyword = ""
	}
	before, after := "", ""
	if c.focus > 0 {
		before = ellipsis + " "
	}
	if c.focus < c.count-1 {
		after = " " + ellipsis
	}
	hole := Hole
	if lead := w.at(c.focus).gap + w.at(c.focus).lead; !strings.ContainsAny(lead, brackets) {
		hole = strings.TrimLeft(lead, " ,") + Hole
	}
	start := keyword + " " + before
	for _, text := range [...]string{start + hole + after, start + hole, before + hole, start + Hole} {
		if text = strings.TrimSpace(text); size(text) <= width && text != Hole {
			return text
		}
	}
	return diag.Abridge(ellipsis+" "+Hole, width)
}

// outline returns the shortest text that says what kind of thing p is: "point(…)".
func outline(p phrase) string {
	c := p.construct()
	if c == nil {
		return ellipsis
	}
	if text := c.least().String(); !isNoise(text) {
		return text
	}
	return ellipsis
}

// text writes the parts in full, and stops once the text is longer than width.
func (c *construct) text(width int) string {
	text := c.open
	for i := range c.count {
		if size(text) > width {
			return text
		}
		p := c.part(i)
		text += p.gap + p.lead + p.text(width) + p.trail
	}
	return text + c.close
}

// A window is the stretch of a construct's parts that is shown, and how each is written so far.
type window struct {
	*construct
	from, to int
	written  map[int]string
	parts    map[int]part
}

func (w *window) at(i int) part {
	p, known := w.parts[i]
	if !known {
		p = w.part(i)
		w.parts[i] = p
	}
	return p
}

func (c *construct) first() int {
	if c.headed {
		return 1
	}
	return 0
}

// least returns the narrowest window.
func (c *construct) least() *window {
	w := &window{construct: c, from: c.first(), to: c.first(), written: map[int]string{}, parts: map[int]part{}}
	if c.headed {
		w.written[0] = ellipsis
		if callee := w.at(0).text(2 * usefulWidth); size(callee) <= 2*usefulWidth {
			w.written[0] = callee
		}
	}
	switch {
	case c.hasHole && c.focus >= w.from:
		w.from, w.to, w.written[c.focus] = c.focus, c.focus+1, Hole
	case c.count == w.from+1:
		w.to, w.written[w.from] = c.count, ellipsis
	}
	return w
}

func (w *window) String() string {
	var text strings.Builder
	text.Grow(2 * ampleWidth)
	add := func(pieces ...string) {
		for _, piece := range pieces {
			text.WriteString(piece)
		}
	}
	add(w.open)
	if w.headed {
		add(w.at(0).lead, w.written[0], w.at(0).trail)
	}
	if w.from > w.first() && w.from < w.to {
		add(w.at(w.first()).gap, ellipsis)
	}
	for i := w.from; i < w.to; i++ {
		add(w.at(i).gap, w.at(i).lead, w.written[i], w.at(i).trail)
	}
	switch {
	case w.from == w.to && w.first() < w.count:
		add(w.at(w.first()).gap, ellipsis)
	case w.to < w.count:
		add(w.at(w.to).gap, ellipsis)
	}
	add(w.close)
	return text.String()
}

// try writes text for part i, which is in the window or next to it, if the result fits the width.
func (w *window) try(i int, text string, width int) bool {
	from, to, before := w.from, w.to, w.written[i]
	if from == to {
		w.from, w.to = i, i+1
	}
	w.from, w.to, w.written[i] = min(w.from, i), max(w.to, i+1), text
	if size(text) <= width && size(w.String()) <= width {
		return true
	}
	w.from, w.to, w.written[i] = from, to, before
	return false
}

// byImportance returns the parts that could be shown in a width, from the focus outward.
func (c *construct) byImportance(width int) (order []int) {
	focus := max(c.focus, c.first())
	for distance := 0; distance <= min(c.count, width); distance++ {
		if before := focus - distance; before >= c.first() && before < c.count {
			order = append(order, before)
		}
		if after := focus + distance; distance > 0 && after < c.count {
			order = append(order, after)
		}
	}
	return order
}

func (c *construct) fit(width int) (string, bool) {
	w := c.least()
	if size(w.String()) > width {
		return "", false
	}
	order := c.byImportance(width)
	// In a plain row of operands, it is more useful to show the hole's neighbours in full than to outline every
	// operand.
	if isRow := c.hasHole && !c.headed && c.count > 2 && w.isBare(1); c.count <= fewParts && !isRow {
		w.sketch(order, width)
	}
	var cut []int
	if c.headed && w.written[0] == ellipsis {
		cut = append(cut, 0)
	}
	for _, i := range order {
		isShown := w.from <= i && i < w.to
		isNext := w.from == w.to || i == w.from-1 || i == w.to
		switch {
		case !isShown && !isNext:
		case w.try(i, w.at(i).text(width), width):
		case isShown, w.to-w.from < 2 && w.at(i).construct() != nil && w.try(i, outline(w.at(i)), width):
			cut = append(cut, i)
		}
	}
	w.share(cut, width)
	text := w.String()
	return text, !isNoise(text)
}

// sketch shows the outline of as many parts as fit. A part that is no longer than its outline is shown whole.
func (w *window) sketch(order []int, width int) {
	for _, i := range order {
		if w.from < w.to && (i < w.from-1 || i > w.to) {
			continue
		}
		brief, whole := outline(w.at(i)), w.at(i).text(width)
		if size(whole) <= max(size(brief), usefulWidth) {
			brief = whole
		}
		if (brief == ellipsis || !w.try(i, brief, width)) && !w.isBare(i) && size(whole) > shortWord {
			w.try(i, ellipsis, width)
		}
	}
}

// isBare reports whether part i has only spaces and commas before it. Such a part needs no ellipsis of its own.
func (w *window) isBare(i int) bool {
	return w.at(i).lead == "" && strings.Trim(w.at(i).gap, " ,") == ""
}

// share divides the spare room among the parts that have been shortened. cut lists those parts, the most important
// first.
func (w *window) share(cut []int, width int) {
	for n, i := range cut {
		has, spare := size(w.written[i]), width-size(w.String())
		room := has + spare/(len(cut)-n)
		if w.isCode {
			room = max(room, min(has+spare, ampleWidth))
		}
		if c := w.at(i).construct(); c != nil {
			if text, ok := c.fit(room); ok {
				w.written[i] = text
				continue
			}
		}
		if room >= usefulWidth {
			w.written[i] = diag.Abridge(w.at(i).text(room), room)
		}
	}
}
