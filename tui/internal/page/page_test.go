package page

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"regexp"
	"slices"
	"testing"

	"paso/tui/internal/canvas"
)

func TestWideClustersCarryTheirWidth(t *testing.T) {
	line := canvas.Text(canvas.Plain, "a").Add(canvas.Plain, "b日c").Add(canvas.Dim, "│")
	if got, want := string(encode(line)), `[[0,"ab"],[0,"日",2],[0,"c"],[1,"│"]]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALineIsStoredOnce(t *testing.T) {
	a, b := canvas.Text(canvas.Plain, "a"), canvas.Text(canvas.Plain, "b")
	table := lineTable{}
	first := table.record(Stop{Status: a, Said: []canvas.Line{a}})
	second := table.record(Stop{Status: b, Said: []canvas.Line{a, b}})
	if len(first.Lines) != 1 || len(second.Lines) != 1 || second.Status != 1 ||
		!slices.Equal(second.Said, []int{0, 1}) {
		t.Errorf("got %+v and then %+v", first, second)
	}
}

func TestAProgramsTextIsNeverMarkup(t *testing.T) {
	const text = "</script><b>"
	file, err := Page{Name: text, Stops: slices.Values([]Stop{{Note: text}})}.HTML()
	if err != nil || bytes.Contains(file, []byte(text)) {
		t.Fatalf("the text is in the page as it was written, or else: %v", err)
	}
	packed := regexp.MustCompile(`H4sI[A-Za-z0-9+/=]+`).Find(file) // gzip's signature, in base64
	unpacked, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(packed)))
	if err != nil {
		t.Fatal(err)
	}
	if records, err := io.ReadAll(unpacked); err != nil || !bytes.Contains(records, []byte(text)) {
		t.Errorf("the records are %s (%v)", records, err)
	}
}
