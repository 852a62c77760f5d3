package page

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"paso/tui/internal/canvas"
)

// A record is a Stop as the script reads it. Lines are numbered in order of first appearance, and Lines holds only the
// lines that are new at this stop.
type record struct {
	Lines   []json.RawMessage `json:"lines,omitempty"`
	Step    int64             `json:"step"`
	Counter string            `json:"counter"`
	Status  int               `json:"status"`
	Rule    string            `json:"rule"`
	Said    []int             `json:"said"`
	Mark    string            `json:"mark,omitempty"`
	Note    string            `json:"note,omitempty"`
	Layouts [][]paneRecord    `json:"layouts"`
}

type paneRecord struct {
	Title string `json:"title"`
	X     int    `json:"x"`
	Y     int    `json:"y"`
	Lines []int  `json:"lines"`
}

// A lineTable maps the JSON of each line seen so far to its number.
type lineTable map[string]int

func (t lineTable) record(stop Stop) record {
	r := record{Step: stop.Step, Counter: stop.Counter, Rule: stop.Rule, Mark: stop.Mark, Note: stop.Note}
	numbered := func(lines ...canvas.Line) []int {
		numbers := make([]int, len(lines))
		for i, line := range lines {
			text := encode(line)
			number, isKnown := t[string(text)]
			if !isKnown {
				number = len(t)
				t[string(text)] = number
				r.Lines = append(r.Lines, text)
			}
			numbers[i] = number
		}
		return numbers
	}
	r.Status = numbered(stop.Status)[0]
	r.Said = numbered(stop.Said...)
	for _, panes := range stop.Layouts {
		var layout []paneRecord
		for _, pane := range panes {
			layout = append(layout, paneRecord{pane.Title, pane.X, pane.Y, numbered(pane.Lines...)})
		}
		r.Layouts = append(r.Layouts, layout)
	}
	return r
}

// encode returns a line as a JSON array of pieces. A piece is [ink, text] if each character takes one cell. Any other
// cluster is [ink, cluster, cells], since a browser's fonts may give it another width than a terminal does.
func encode(line canvas.Line) []byte {
	out := []byte{'['}
	add := func(ink canvas.Ink, text, cells string) {
		if text == "" {
			return
		}
		if len(out) > 1 {
			out = append(out, ',')
		}
		quoted, _ := json.Marshal(text) // encoding a string cannot fail
		out = strconv.AppendInt(append(out, '['), int64(ink), 10)
		out = append(append(append(append(out, ','), quoted...), cells...), ']')
	}
	for _, span := range merged(line) {
		text, start := span.Text, 0
		for at := 0; at < len(text) && !canvas.IsSimple(text[start:]); {
			cluster, cells := ansi.FirstGraphemeCluster(text[at:], ansi.GraphemeWidth)
			if cells != 1 || utf8.RuneCountInString(cluster) != 1 {
				add(span.Ink, text[start:at], "")
				add(span.Ink, cluster, ","+strconv.Itoa(cells))
				start = at + len(cluster)
			}
			at += len(cluster)
		}
		add(span.Ink, text[start:], "")
	}
	return append(out, ']')
}

// merged joins neighbouring spans of one ink.
func merged(line canvas.Line) (spans canvas.Line) {
	for i := 0; i < len(line); {
		var text strings.Builder
		ink := line[i].Ink
		for ; i < len(line) && (line[i].Ink == ink || line[i].Text == ""); i++ {
			text.WriteString(line[i].Text)
		}
		spans = append(spans, canvas.Span{Text: text.String(), Ink: ink})
	}
	return spans
}
