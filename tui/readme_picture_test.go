package tui

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// TestThePictureIsCurrent draws the README's picture from a real frame.
func TestThePictureIsCurrent(t *testing.T) {
	const program = `local Insert Build Walk Tree in
  fun{Insert T X}
    case T
    of leaf then node(key:X left:leaf right:leaf)
    [] node(key:K left:L right:R) then
      if <{X K} then
        node(key:K left:{Insert L X} right:R)
      else
        node(key:K left:L right:{Insert R X})
      end
    end
  end
  fun{Build Xs T}
    case Xs
    of nil then T
    [] X|Xr then {Build Xr {Insert T X}}
    end
  end
  fun{Walk T Rest}
    case T
    of leaf then Rest
    [] node(key:K left:L right:R) then
      {Walk L K|{Walk R Rest}}
    end
  end
  set Tree = {Build [4 2 6 1 3 7] leaf}
  {Walk Tree nil}
end`
	d := start(
		t,
		Options{
			Document: source(t, "sort.oz", program),
			Commands: []string{"break Build", "continue 6", "delete 1", "break 6", "continue", "forward"},
		},
		widget.Size{110, 30},
		termenv.ANSI,
	)
	golden(t, "../docs/screen.svg", svgOf(d.View(), d.size))
}

const (
	cellWidth, cellHeight  = 9, 19
	background, foreground = "#1b1d23", "#d8dee9"
)

var palette = map[string]string{
	"31": "#f07178",
	"32": "#98c379",
	"33": "#e5c07b",
	"34": "#61afef",
	"35": "#c792ea",
	"36": "#56b6c2",
	"2":  "#7b8394",
}

// strokes holds, for each box character, a path from the centre of its cell, so that lines join whatever the font.
var strokes = map[rune]string{
	'─': "m-4.5 0h9", '━': "m-4.5 -.5h9m0 1h-9", '│': "m0 -9.5v19", '├': "h4.5m-4.5 -9.5v19",
	'┤': "h-4.5m4.5 -9.5v19", '└': "m0 -9.5v9.5h4.5",
	'┬': "m-4.5 0h9m-4.5 0v9.5", '┴': "m-4.5 0h9m-4.5 0v-9.5", '┼': "m-4.5 0h9m-4.5 -9.5v19",
	'╭': "m0 9.5v-5q0 -4.5 4.5 -4.5", '╮': "m0 9.5v-5q0 -4.5 -4.5 -4.5",
	'╰': "m0 -9.5v5q0 4.5 4.5 4.5", '╯': "m0 -9.5v5q0 4.5 -4.5 4.5",
}

// svgOf turns a painted frame into SVG.
func svgOf(frame string, whole widget.Size) string {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-8 -8 %d %d" width="%[1]d" `+
		`font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15">`+"\n",
		whole.Width*cellWidth+16, whole.Height*cellHeight+16)
	fmt.Fprintf(&svg, `<rect x="-8" y="-8" width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n", background)
	for y, line := range strings.Split(frame, "\n") {
		x, styles := 0, append([]string{""}, sgr.FindAllString(line, -1)...)
		for i, text := range sgr.Split(line, -1) {
			svg.WriteString(
				pictureSpan(text, strings.Split(strings.Trim(styles[i], "\x1b[m"), ";"), x*cellWidth, y*cellHeight),
			)
			x += canvas.Width(text)
		}
		svg.WriteString("\n")
	}
	return svg.String() + "</svg>\n"
}

func pictureSpan(text string, codes []string, x, y int) (svg string) {
	colour, weight := foreground, ""
	for _, code := range codes {
		if palette[code] != "" {
			colour = palette[code]
		}
	}
	if slices.Contains(codes, "1") {
		weight = ` font-weight="bold"`
	}
	if slices.Contains(codes, "7") {
		svg = fmt.Sprintf(
			`<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`,
			x,
			y,
			canvas.Width(text)*cellWidth,
			cellHeight,
			colour,
		)
		colour = background
	}
	// Each word is placed by itself, so a font of another width does not pull the columns apart.
	path := ""
	for _, at := range pictureWord.FindAllStringIndex(text, -1) {
		word, left := text[at[0]:at[1]], x+canvas.Width(text[:at[0]])*cellWidth
		if stroke := strokes[[]rune(word)[0]]; stroke != "" {
			path += fmt.Sprintf("M%d.5 %d.5%s", left+cellWidth/2, y+cellHeight/2, stroke)
		} else {
			svg += fmt.Sprintf(`<text x="%d" y="%d" fill="%s"%s>%s</text>`,
				left, y+14, colour, weight, html.EscapeString(word))
		}
	}
	if path != "" {
		svg += fmt.Sprintf(`<path d="%s" fill="none" stroke="%s"/>`, path, colour)
	}
	return svg
}

var pictureWord = regexp.MustCompile(`[!-~]+|\S`)
