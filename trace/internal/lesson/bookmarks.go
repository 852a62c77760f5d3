package lesson

import (
	"fmt"
	"regexp"
	"strconv"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// Bookmarks holds the user's places in a run, in a form that can be found again after an edit or in a later
// release. It is part of the lesson format.
type Bookmarks struct {
	Breakpoints []Breakpoint `json:"breakpoints"`
	Watches     []Watch      `json:"watches"`
	Marks       []Mark       `json:"marks"`
	Position    Anchor       `json:"position"`
}

// An Anchor identifies a step twice: by its number, and as the nth time that a rule was applied to a span.
type Anchor struct {
	Step       int64  `json:"step"`
	Span       Extent `json:"span,omitzero"`
	Rule       string `json:"rule,omitempty"`
	Occurrence int64  `json:"occurrence,omitempty"`
}

// An Extent is a span by lines and columns. Its text form is "3:5-3:14", the end being just past the last character.
// In an inserted file, that file's label and a colon come first.
type Extent struct {
	From ast.Place
	To   ast.Position
}

func (e Extent) String() string { return e.From.String() + "-" + e.To.String() }

// MarshalText gives the text form.
func (e Extent) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

var labelled = regexp.MustCompile(`^(.+):(\d+:\d+-\d+:\d+)$`)

// UnmarshalText reads the text form.
func (e *Extent) UnmarshalText(text []byte) error {
	numbers := text
	if parts := labelled.FindSubmatch(text); parts != nil {
		e.From.File, numbers = string(parts[1]), parts[2]
	}
	_, err := fmt.Sscanf(string(numbers), "%d:%d-%d:%d", &e.From.Line, &e.From.Col, &e.To.Line, &e.To.Col)
	if err != nil {
		return words.New("lesson.bad-span", strconv.Quote(string(text)))
	}
	return nil
}

// ExtentOf returns the lines and columns of a span.
func ExtentOf(src *ast.Source, span ast.Span) Extent {
	return Extent{src.Place(span.Start), src.Place(span.End).Position}
}

// In returns the extent as a span of a source. It reports false if the source lacks the extent's lines.
func (e Extent) In(src *ast.Source) (ast.Span, bool) {
	before, count, ok := src.LinesOf(e.From.File)
	if !ok || min(e.From.Line, e.To.Line) < 1 || max(e.From.Line, e.To.Line) > count {
		return ast.Span{}, false
	}
	e.From.Line, e.To.Line = before+e.From.Line, before+e.To.Line
	return ast.Span{Start: src.Offset(e.From.Position), End: src.Offset(e.To)}, true
}

// A Guard is what a saved breakpoint and a saved watch have in common.
type Guard struct {
	Number   int    `json:"number"`
	If       string `json:"if,omitempty"`
	After    int64  `json:"after,omitempty"`
	Thread   int64  `json:"thread,omitempty"`
	Disabled bool   `json:"disabled,omitempty"`
}

// A Breakpoint is saved with a span, a text, an event or the name of a function.
type Breakpoint struct {
	Guard
	Span     Extent `json:"span,omitzero"`
	Use      int    `json:"use,omitempty"`
	Text     string `json:"text,omitempty"`
	Event    string `json:"event,omitempty"`
	Function string `json:"function,omitempty"`
}

// A Watch is saved with the step and the frame in which its name was looked up.
type Watch struct {
	Guard
	Name        string `json:"name"`
	Frame       int    `json:"frame,omitempty"`
	FrameThread int64  `json:"frame_thread,omitempty"`
	At          Anchor `json:"at"`
}

// A Mark is a named step.
type Mark struct {
	Name string `json:"name"`
	Note string `json:"note,omitempty"`
	At   Anchor `json:"at"`
	// Title is the translated name of a built-in sample's mark. It is not part of the file format.
	Title string `json:"-"`
}

// Anchors returns every step that is saved.
func (b *Bookmarks) Anchors() []*Anchor {
	all := []*Anchor{&b.Position}
	for i := range b.Marks {
		all = append(all, &b.Marks[i].At)
	}
	for i := range b.Watches {
		all = append(all, &b.Watches[i].At)
	}
	return all
}
