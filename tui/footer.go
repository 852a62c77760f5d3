package tui

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/layout"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// messageLines is how many lines a message may take.
const messageLines = 3

// footer returns the last lines of the screen: a prompt, a message, or the keys that matter now.
func (d *debugger) footer(width int) []canvas.Line {
	l := d.app.Locale
	var lines []canvas.Line
	if message := d.message.In(l); message != nil {
		lines = canvas.Text(canvas.Plain, " ").Join(message.Clip(messageLines*width)).Wrap(width, 1)
		lines = lines[:min(len(lines), messageLines, max(d.app.size.Height/4, 1))]
	}
	switch {
	case d.prompt != nil:
		return append(lines, d.prompt.View(l, width))
	case !d.exporting.IsZero():
		return []canvas.Line{widget.HintLine(l, widget.Hint{l.Say("key.any"), "page.cancels"}).Clip(width)}
	case d.mover.isMoving():
		return []canvas.Line{widget.HintLine(l, widget.Hint{l.Say("key.any"), "key.pauses"}).Clip(width)}
	case d.dialog != nil:
		return append(lines, widget.HintLine(l, d.dialog.Hints(l)...))
	case lines != nil:
		return lines
	case d.count != "":
		digits := canvas.Text(canvas.Notice, " "+string(d.count))
		return []canvas.Line{digits.Add(canvas.Dim, "  "+l.Say("screen.count"))}
	}
	return []canvas.Line{keyHints(footerKeys(d.scene(), d.layout, len(d.session.Marks()) > 0), l, width)}
}

// onwardKeys do nothing at the end of a run, so the footer gives their room to the keys that find the cause of a
// result.
var onwardKeys = []string{"right", "n", "c", " "}

// relevantKeys returns the keys, with their labels, that suit what the user is looking at.
func relevantKeys(s scene.Scene, panes *layout.Layout, hasMarks bool) map[string]words.ID {
	why := words.ID("cause.brief-end")
	if s.Machine.Failure() != nil {
		why = "key.brief-why"
	}
	switch {
	case panes.Focus.Keys != nil:
		return panes.Focus.Keys(panes.SceneOf(panes.Focus, s))
	case panes.Source().HasCursor() && s.Program.Kernel != nil:
		return pane.BookKeys(s)
	case panes.Source().HasCursor():
		return map[string]words.ID{
			"b": "key.brief-break", ".": "key.brief-next-expression", ">": "key.brief-inner", "<": "key.brief-outer",
		}
	case hasMarks:
		return map[string]words.ID{"]": "key.brief-mark", " ": "key.brief-play"}
	case s.Program.Result == ast.ResultUnifier:
		return map[string]words.ID{"t": "key.brief-terms", "O": "terms.brief-key"}
	case s.Program.Kernel != nil && s.Machine.Done():
		return map[string]words.ID{"y": why, "v": "bookscreen.brief-original"}
	case s.Program.Kernel != nil:
		return map[string]words.ID{"v": "bookscreen.brief-original", "down": "bookscreen.brief-choose"}
	case s.Machine.Done():
		return map[string]words.ID{
			"y": why, "h": "key.brief-history", "K": "key.brief-calls", "a": "key.brief-pace",
		}
	case s.Program.Shown != s.Program.File:
		return map[string]words.ID{"v": "key.brief-text"}
	}
	return nil
}

// footerKeys returns the keys that the footer may show, with the relevant keys ranked first.
func footerKeys(s scene.Scene, panes *layout.Layout, hasMarks bool) (shown []hotkey) {
	relevant := relevantKeys(s, panes, hasMarks)
	for _, k := range hotkeys {
		code := k.Keys()[0]
		if brief, ok := relevant[code]; ok {
			k = k.inFooter(brief, 1)
		}
		if code == "M" && s.Program.Kernel != nil {
			k = k.inFooter("bookscreen.brief-machine", 1)
		} else if code == "M" && panes.Expects(pane.Threads) { // a narrow footer needs the room for the lanes
			k = k.inFooter("bookscreen.brief-kernel", 3)
		} else if code == "M" && s.Program.IsDataflow() {
			k = k.inFooter("bookscreen.brief-kernel", 2)
		}
		isUseless := s.Machine.Done() && slices.Contains(onwardKeys, code) ||
			code == "T" && (!panes.Expects(pane.Threads) || panes.Focus == pane.Threads) ||
			code == "K" && !panes.Uses(pane.Calls)
		if k.brief != "" && !isUseless {
			shown = append(shown, k)
		}
	}
	return shown
}

// keyHints draws keys with their labels. It drops the keys of highest rank until the rest fit.
func keyHints(shown []hotkey, l words.Locale, width int) canvas.Line {
	needed := 0
	parts := make([]canvas.Line, len(shown))
	for i, k := range shown {
		name, _, _ := strings.Cut(k.names(l), " ")
		parts[i] = widget.HintLine(l, widget.Hint{name, k.brief})
		needed += parts[i].Width()
	}
	for needed > width && len(shown) > 1 {
		least := 0
		for i, k := range shown {
			if k.rank >= shown[least].rank {
				least = i
			}
		}
		needed -= parts[least].Width()
		shown, parts = slices.Delete(shown, least, least+1), slices.Delete(parts, least, least+1)
	}
	return slices.Concat(parts...)
}
