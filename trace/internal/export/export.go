// Package export writes the steps of a run for others to read: as text or as JSON Lines.
package export

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf16"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// RuleName returns the name of a step's rule, followed by the course's name for the rule if there is one.
func RuleName(e machine.Event) string {
	if e.CourseRule != "" {
		return e.Rule.String() + " (" + e.CourseRule + ")"
	}
	return e.Rule.String()
}

// Text writes the last step as a line of aligned columns.
func Text(out io.Writer, m *machine.Machine, file *ast.Source) error {
	e := m.Event()
	var thread string
	if e.Thread != 0 {
		thread = fmt.Sprintf("T%-3d ", e.Thread)
	}
	at := file.Place(e.Node.Where().Span.Start)
	_, err := fmt.Fprintf(out, "%5d  %s%-7s %-22s %s\n", e.Step, thread, at, RuleName(e), e.Text)
	return err
}

// A stepRecord is a line of JSON Lines. docs/traces.md describes it.
type stepRecord struct {
	Step       int64          `json:"step"`
	Thread     int64          `json:"thread,omitempty"`
	Rule       string         `json:"rule"`
	CourseRule string         `json:"course_rule,omitempty"`
	File       string         `json:"file,omitempty"`
	Line       int            `json:"line"`
	Col        int            `json:"col"`
	EndLine    int            `json:"end_line"`
	EndCol     int            `json:"end_col"`
	Depth      int            `json:"depth"`
	Text       string         `json:"text"`
	Effects    []effectRecord `json:"effects"`
	Error      string         `json:"error,omitempty"`
}

type effectRecord struct {
	Kind   string `json:"kind"`
	Target string `json:"target,omitempty"`
	Value  string `json:"value,omitempty"`
}

// JSON writes the last step as a line of JSON.
func JSON(out io.Writer, m *machine.Machine, file *ast.Source) error {
	e := m.Event()
	span := e.Node.Where().Span
	from, to := file.Place(span.Start), file.Place(span.End)
	record := stepRecord{
		Step: e.Step, Thread: e.Thread, Rule: e.Rule.String(), CourseRule: e.CourseRule,
		Depth: m.Depth(), Text: e.Text, Effects: []effectRecord{},
		File: from.File, Line: from.Line, Col: from.Col, EndLine: to.Line, EndCol: to.Col,
	}
	if book := m.Book(); book != nil {
		record.Depth = book.LastStep().Explain().Depth // by now the machine may show another thread
	}
	for _, effect := range e.Effects {
		record.Effects = append(record.Effects, effectRecord{effect.Kind.String(), effect.Target, effect.Value})
	}
	if failure := cmp.Or(m.Failure(), m.Uncaught()); failure != nil {
		record.Error = failure.Kind.String()
	}
	line, err := Marshal(record, "")
	if err == nil {
		_, err = out.Write(line)
	}
	return err
}

// Marshal returns a line or lines of JSON in which every character that a terminal would obey or hide is escaped.
func Marshal[T any](v T, indent string) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(v); err != nil {
		return nil, err
	}
	escaped := make([]byte, 0, text.Len())
	for _, r := range text.String() {
		if r < '\x7f' || diag.Visible(string(r)) == string(r) {
			escaped = append(escaped, string(r)...)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, unit)
		}
	}
	return escaped, nil
}
