package tui

import (
	"errors"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
)

// messageLines is how many lines a message may take.
const messageLines = 3

// footer returns the last lines of the screen: a prompt, a message, or the keys that matter now.
func (d *debugger) footer(width int) []canvas.Line {
	var lines []canvas.Line
	if d.message != nil {
		lines = canvas.Text(canvas.Plain, " ").Join(d.message.Clip(messageLines*width)).Wrap(width, 1)
		lines = lines[:min(len(lines), messageLines, max(d.app.size.height/4, 1))]
	}
	switch {
	case d.prompt != nil:
		return append(lines, d.prompt.view(width))
	case d.job != nil:
		return []canvas.Line{hintLine("any key", "pauses").Clip(width)}
	case d.dialog != nil:
		return append(lines, hintLine(d.dialog.hints()...))
	case lines != nil:
		return lines
	case d.count != "":
		return []canvas.Line{canvas.Text(canvas.Notice, " "+d.count).Add(canvas.Dim, "  a move repeats this often; g goes to this step")}
	}
	return []canvas.Line{d.keyHints(width)}
}

func hintLine(pairs ...string) canvas.Line {
	var line canvas.Line
	for i := 0; i < len(pairs); i += 2 {
		line = append(line, canvas.Span{Text: " " + pairs[i], Ink: canvas.Accent}, canvas.Span{Text: " " + pairs[i+1] + " ", Ink: canvas.Dim})
	}
	return line
}

// keyHints lists the main keys, and first those for what is in front of the user, dropping the least needed until they fit.
func (d *debugger) keyHints(width int) canvas.Line {
	relevant := map[string]string{}
	switch _, isTree := d.panes[d.focus].(*treePane); {
	case isTree:
		relevant = map[string]string{"enter": "fold", "y": "why", "/": "search"}
	case d.focus == continuationID:
		relevant = map[string]string{"down": "choose a frame"}
	case d.source.cursorLine > 0:
		relevant = map[string]string{"b": "break", ".": "next", ">": "inner", "<": "outer"}
	case len(d.session.Marks()) > 0:
		relevant = map[string]string{"]": "next mark", " ": "play"}
	case d.program.Result == ast.ResultUnifier:
		relevant = map[string]string{"t": "try other terms", " ": "play"}
	case d.program.Shown != d.program.File:
		relevant = map[string]string{"v": "switch text"}
	}
	var shown []hotkey
	for _, k := range hotkeys {
		if brief, ok := relevant[k.Keys()[0]]; ok {
			k = k.inFooter(brief, 1)
		}
		if k.brief != "" {
			shown = append(shown, k)
		}
	}
	for {
		var pairs []string
		least := 0
		for i, k := range shown {
			name, _, _ := strings.Cut(k.Help().Key, " ")
			if pairs = append(pairs, name, k.brief); k.rank >= shown[least].rank {
				least = i
			}
		}
		if line := hintLine(pairs...); line.Width() <= width || len(shown) == 1 {
			return line
		}
		shown = slices.Delete(shown, least, least+1)
	}
}

// errorLine words an error for the screen, which has no room for the underlined line.
func errorLine(err error) canvas.Line {
	var failure *diag.Error
	if !errors.As(err, &failure) {
		return canvas.Text(canvas.Bad, diag.Visible(err.Error()))
	}
	return addHint(canvas.Text(canvas.Bad, failure.Error()), failure)
}

func addHint(line canvas.Line, failure *diag.Error) canvas.Line {
	if failure.Hint == "" {
		return line
	}
	return line.Add(canvas.Plain, " (hint: "+diag.Visible(failure.Hint)+")")
}
