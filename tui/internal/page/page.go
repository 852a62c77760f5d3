// Package page packs what the screen has drawn at each stop of a run into one HTML file, with a script that shows it.
package page

import (
	"bytes"
	"cmp"
	"compress/gzip"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"iter"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// A Page is a run to be shown.
type Page struct {
	Locale               words.Locale
	Name, Language, Pace string
	// Sizes holds the size of each layout, the widest first.
	Sizes []Size
	Stops iter.Seq[Stop]
	// Questions are asked on the way. IsLecture means that going forward reveals an answer.
	Questions []machine.Question
	IsLecture bool
}

// A Size is in cells.
type Size struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

// A Stop is what is shown at one step.
type Stop struct {
	Step int64
	// Counter names the step, and Status says whether the run is going on or how it ended.
	Counter string
	Status  canvas.Line
	// Rule and Said explain the step. They are not wrapped, since the browser wraps them.
	Rule       string
	Said       []canvas.Line
	Mark, Note string
	// Layouts holds the panes for each of the page's Sizes.
	Layouts [][]Pane
}

// A Pane is the lines of one pane, borders included, with its top left corner at the cell X, Y.
type Pane struct {
	Title string
	X, Y  int
	Lines []canvas.Line
}

// HTML returns the file. Everything from the run is stored as compressed JSON in base64, so a program's text can never
// be taken for markup.
func (p Page) HTML() ([]byte, error) {
	var packed bytes.Buffer
	encoder := base64.NewEncoder(base64.StdEncoding, &packed)
	compressor := gzip.NewWriter(encoder)
	records := json.NewEncoder(compressor)
	records.SetEscapeHTML(false)
	if err := records.Encode(p.Sizes); err != nil {
		return nil, err
	}
	lines := lineTable{}
	for stop := range p.Stops {
		if err := records.Encode(lines.record(stop)); err != nil {
			return nil, err
		}
	}
	if err := compressor.Close(); err != nil {
		return nil, err
	}
	if err := encoder.Close(); err != nil {
		return nil, err
	}
	return p.around(template.HTML(packed.String()))
}

// labels holds the translated texts of the page's controls.
type labels struct {
	Title, Panes, Explanation, Controls, Slider, Marks                              string
	First, Back, Forward, Last, PreviousMark, NextMark, Dark, Keys, MarkKeys, Needs string
}

func (p Page) around(run template.HTML) ([]byte, error) {
	parsed, err := template.New("page").Parse(markup)
	if err != nil {
		return nil, err
	}
	l, style, script, quiz := p.Locale, style, script, ""
	if len(p.Questions) > 0 {
		style, script = style+quizStyle, script+quizScript
		if quiz, err = p.quiz(); err != nil {
			return nil, err
		}
	}
	var file bytes.Buffer
	err = parsed.Execute(&file, struct {
		Page
		Lang      string
		Labels    labels
		Style     template.CSS
		Script    template.JS
		Run, Quiz template.HTML
	}{p, string(cmp.Or(l, words.English)), labels{
		Title: l.Say("page.title", p.Name), Panes: l.Say("page.panes"), Explanation: l.Say("page.explanation"),
		Controls: l.Say("page.controls"), Slider: l.Say("page.slider"), Marks: l.Say("page.marks"),
		First: l.Say("page.first"), Back: l.Say("page.back"), Forward: l.Say("page.forward"), Last: l.Say("page.last"),
		PreviousMark: l.Say("page.previous-mark"), NextMark: l.Say("page.next-mark"), Dark: l.Say("page.dark"),
		Keys: l.Say("page.keys"), MarkKeys: l.Say("page.mark-keys"), Needs: l.Say("page.needs"),
	}, template.CSS(style), template.JS(script), run, template.HTML(quiz)})
	return file.Bytes(), err
}
