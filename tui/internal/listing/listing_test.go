package listing

import (
	"strings"
	"testing"

	"paso/trace"
)

func must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func TestRowsCoverTheTextAndFitTheWidth(t *testing.T) {
	program := "x := \"日本語\";\n\ty := " + strings.Repeat("1 + ", 1500) + "1"
	source := must[*trace.Document](t)(trace.Read("a.lis", []byte(program), nil)).Source
	for _, width := range []int{8, 33, 80} {
		text, joined := Text{Source: source, Width: width}, ""
		for _, row := range text.RowsFrom(0, len(program)) {
			joined += source.Slice(row.Span)
			if line := text.Draw(row); line.Width() > width ||
				text.OffsetAt(row, text.Column(row, row.Start)) != row.Start {
				t.Fatalf("at width %d, the row %+v is %q", width, row, line)
			}
		}
		if joined != strings.ReplaceAll(program, "\n", "") {
			t.Errorf("at width %d, the rows hold %q", width, joined)
		}
	}
}
