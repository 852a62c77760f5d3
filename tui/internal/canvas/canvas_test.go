package canvas

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
)

func texts(lines []Line) string {
	var all []string
	for _, line := range lines {
		all = append(all, line.String())
	}
	return strings.Join(all, "\n")
}

func TestLinesKeepToTheirWidth(t *testing.T) {
	for _, text := range []string{"", "a few plain words", "日本語 の 文", "e\u0301 🇨🇷 x", "tab\tand\x1b[0m"} {
		line := Text(Plain, text).Add(Strong, " "+text)
		for width := 2; width < 30; width++ {
			if got := line.Fit(width); got.Width() != width {
				t.Errorf("%q fitted to %d cells is %q", text, width, got)
			}
			if got := Spread(line, Text(Dim, "end"), width); got.Width() != width {
				t.Errorf("%q spread over %d cells is %q", text, width, got)
			}
			wrapped := line.Wrap(width, 2)
			if slices.ContainsFunc(wrapped, func(l Line) bool { return l.Width() > width }) {
				t.Errorf("%q wrapped at %d cells is\n%s", text, width, texts(wrapped))
			}
		}
	}
}

func TestWrapBreaksAtSpacesAndIndents(t *testing.T) {
	if got := texts(Text(Plain, "one two three four").Wrap(9, 2)); got != "one two \n  three \n  four" {
		t.Errorf("got %q", got)
	}
}

func TestStackedPanelsShareABorder(t *testing.T) {
	got := texts(Stack([]Panel{
		{Title: Text(Strong, "A"), Detail: Text(Dim, "1/2"), Lines: []Line{Text(Plain, "much too long")}, Height: 1},
		{Title: Text(Strong, "B"), Height: 1},
	}, 12))
	if want := "╭A─── 1/2 ─╮\n│much too …│\n├B─────────┤\n│          │\n╰──────────╯"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestPaintingInASCIIShiftsNothingAndObeysNoEscape(t *testing.T) {
	painter := NewPainter(lipgloss.NewRenderer(io.Discard), false, false, true).WithoutAccents()
	if got := painter.Paint([]Line{{{Text: "│▶ año…"}}, {{Text: "\x1b[2J"}}}); got != "|> ano.\n\\x1b[2J" {
		t.Errorf("got %q", got)
	}
}
