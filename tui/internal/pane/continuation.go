package pane

import (
	"slices"
	"strings"

	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Continuation lists the frames, starting with the next to be used. Choosing a frame shows its place and its bindings.
var Continuation = &Kind{
	Title: "screen.continuation",
	New:   func() Pane { return &continuationPane{} },
	Rows:  scene.Machine.Depth,
	Keys: func(scene.Scene) map[string]words.ID {
		return map[string]words.ID{"down": "key.brief-frame"}
	},
}

var _ interface {
	Scroller
	Clicker
	Searcher
} = &continuationPane{}

type continuationPane struct{ offset int }

// placeWidth is the room that is kept for a line and a column.
const placeWidth = 7

func (p *continuationPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	m, level := s.Machine, s.Level
	if m.Depth() == 0 {
		return widget.Placeholder(s.Say("screen.no-frames")), nil
	}
	levels, onlyCalls := p.levels(s, inside)
	for _, at := range levels {
		frame := m.Frames(at-1, 1, max(inside.Width-5-placeWidth, 8))[0]
		ink, line, place := canvas.Plain, widget.Margin(at == level, frame.Changed), frame.Latest
		if frame.IsCall {
			ink, line = canvas.Strong, line.Add(canvas.Accent, "↳ ")
		}
		if at == level {
			place = frame.Node // which is what Source and Bindings now show
		}
		if before, after, found := strings.Cut(frame.Text, "□"); found {
			line = line.Add(ink, before).Add(canvas.Notice, "□").Add(ink, after)
		} else {
			line = line.Add(ink, frame.Text)
		}
		lines = append(lines, canvas.Spread(line, canvas.Text(canvas.Dim, s.Place(place)+" "), inside.Width))
	}
	if onlyCalls {
		return lines, canvas.Text(canvas.Dim, s.Say("screen.only-calls", m.Depth()))
	}
	detail = canvas.Text(canvas.Dim, s.Say("screen.depth", m.Depth()))
	if more := widget.Position(p.first(s, inside), inside.Height, m.Depth()); more.Width() > 0 {
		detail = detail.Add(canvas.Dim, " ").Join(more)
	}
	return lines, detail
}

// levels returns the frames in view. If not all frames fit and the user is not moving among them, calls are preferred
// to other frames.
func (p *continuationPane) levels(s scene.Scene, inside widget.Size) (levels []int, onlyCalls bool) {
	depth, first := s.Machine.Depth(), p.first(s, inside)
	count := min(inside.Height, depth)
	if depth > count && first == 0 && s.Level == 0 && !s.HasFocus {
		for _, call := range s.Machine.Calls(2*count, 1) {
			if at := depth - call.Depth; at > 0 && len(levels) < count && !slices.Contains(levels, at) {
				levels = append(levels, at)
			}
		}
	}
	for at := first + 1; len(levels) < count; at++ {
		if !slices.Contains(levels, at) {
			levels = append(levels, at)
		}
	}
	slices.Sort(levels)
	return levels, count > 0 && levels[count-1] > first+count
}

// following returns the offset that has the chosen frame in view.
func (p *continuationPane) following(s scene.Scene, inside widget.Size) int {
	if s.Level == 0 {
		return p.offset
	}
	return min(max(p.offset, s.Level-inside.Height), s.Level-1)
}

// first returns how many frames are above the window. It leaves the offset alone, so that the user's place survives a
// step at which the continuation is short.
func (p *continuationPane) first(s scene.Scene, inside widget.Size) int {
	return max(0, min(p.following(s, inside), s.Machine.Depth()-inside.Height))
}

func (p *continuationPane) Settle(s scene.Scene, inside widget.Size) {
	p.offset = p.following(s, inside)
}

func (p *continuationPane) Scroll(s scene.Scene, by int) Request {
	level := s.Level
	if level == 0 && by > 0 || level == 0 && p.offset > 0 {
		level = p.offset
	}
	return ChooseFrame{min(max(level+by, 0), s.Machine.Depth())}
}

func (p *continuationPane) Click(s scene.Scene, inside widget.Size, _, y int) Request {
	if levels, _ := p.levels(s, inside); y < len(levels) && levels[y] != s.Level {
		return ChooseFrame{levels[y]}
	}
	return ChooseFrame{0}
}

func (*continuationPane) Find(s scene.Scene, width int) (Request, bool) {
	frames := s.Machine.Frames(0, searchedRows, width)
	i := nextMatch(s, s.Level-1, len(frames), func(i int) string { return frames[i].Text })
	if i < 0 {
		return nil, false
	}
	return ChooseFrame{i + 1}, true
}
