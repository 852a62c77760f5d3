package tui

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
)

// messageLines is how many lines a message may take.
const messageLines = 3

// footer returns the last lines of the screen: a prompt, a message, or the keys that matter now.
func (d *debugger) footer(width int) []canvas.Line {
	var lines []canvas.Line
	if message := d.message.in(d.app.Locale); message != nil {
		lines = canvas.Text(canvas.Plain, " ").Join(message.Clip(messageLines*width)).Wrap(width, 1)
		lines = lines[:min(len(lines), messageLines, max(d.app.size.height/4, 1))]
	}
	switch {
	case d.prompt != nil:
		return append(lines, d.prompt.view(d.app.Locale, width))
	case !d.exporting.IsZero():
		return []canvas.Line{hintLine(d.app.Locale, hint{d.say("key.any"), "page.cancels"}).Clip(width)}
	case d.job != nil:
		return []canvas.Line{hintLine(d.app.Locale, hint{d.say("key.any"), "key.pauses"}).Clip(width)}
	case d.dialog != nil:
		return append(lines, hintLine(d.app.Locale, d.dialog.hints(d.app.Locale)...))
	case lines != nil:
		return lines
	case d.count != "":
		return []canvas.Line{canvas.Text(canvas.Notice, " "+d.count).Add(canvas.Dim, "  "+d.say("screen.count"))}
	}
	return []canvas.Line{d.keyHints(width)}
}

// A hint is keys or signs, and what they do or mean.
type hint struct {
	keys string
	does words.ID
}

// wordlikeKeys are the letters that are also words in some locale: unquoted, "y por qué" reads as "and why".
var wordlikeKeys = []string{"a", "e", "o", "u", "y"}

func hintLine(l words.Locale, hints ...hint) (line canvas.Line) {
	for _, h := range hints {
		if slices.Contains(wordlikeKeys, h.keys) {
			h.keys = l.Say("key.wordlike", h.keys)
		}
		line = line.Add(canvas.Accent, " "+h.keys).Add(canvas.Dim, " "+l.Say(h.does)+" ")
	}
	return line
}

// onwardKeys do nothing at the end of a run, where the footer needs their room for the ways to a cause.
var onwardKeys = []string{"right", "n", "c", " "}

// footerKeys returns the main keys, and ranks first those for what is in front of the user.
func (d *debugger) footerKeys() (shown []hotkey) {
	relevant, hasEnded := map[string]words.ID{}, d.session.Machine().Done()
	switch _, isTree := d.panes[d.focus].(rowPane); {
	case d.focus == storeID:
		relevant = map[string]words.ID{"enter": "key.brief-fold", "y": "key.brief-why", "z": "key.brief-zoom", "d": "picture.brief-key"}
	case isTree:
		relevant = map[string]words.ID{"enter": "key.brief-fold", "y": "key.brief-why", "h": "key.brief-history"}
	case d.focus == callsID:
		relevant = map[string]words.ID{"enter": "key.brief-call", "x": "key.brief-fold", "z": "key.brief-zoom"}
	case d.focus == threadsID && d.zoomed:
		relevant = map[string]words.ID{"down": "key.brief-thread", "z": "key.brief-zoom"}
	case d.focus == threadsID:
		relevant = map[string]words.ID{"down": "key.brief-thread", "z": "key.brief-lanes"}
	case d.focus == continuationID:
		relevant = map[string]words.ID{"down": "key.brief-frame"}
	case d.source.cursorLine > 0:
		relevant = map[string]words.ID{"b": "key.brief-break", ".": "key.brief-next-expression", ">": "key.brief-inner", "<": "key.brief-outer"}
	case len(d.session.Marks()) > 0:
		relevant = map[string]words.ID{"]": "key.brief-mark", " ": "key.brief-play"}
	case d.program.Result == ast.ResultUnifier:
		relevant = map[string]words.ID{"t": "key.brief-terms", "O": "terms.brief-key"}
	case hasEnded:
		relevant = map[string]words.ID{"y": "key.brief-why", "h": "key.brief-history", "K": "key.brief-calls", "a": "key.brief-pace"}
	case d.program.Shown != d.program.File:
		relevant = map[string]words.ID{"v": "key.brief-text"}
	}
	for _, k := range hotkeys {
		if brief, ok := relevant[k.Keys()[0]]; ok {
			k = k.inFooter(brief, 1)
		}
		if hasEnded && slices.Contains(onwardKeys, k.Keys()[0]) {
			continue
		}
		if k.Keys()[0] == "T" && (d.needs[threadsID] == 0 || d.activity[threadsID] == never || d.focus == threadsID) {
			continue
		}
		if k.brief != "" && (k.brief != "key.brief-calls" || d.needs[callsID] > 0) {
			shown = append(shown, k)
		}
	}
	return shown
}

// keyHints lists those keys, dropping the least needed until they fit.
func (d *debugger) keyHints(width int) canvas.Line {
	shown, needed := d.footerKeys(), 0
	parts := make([]canvas.Line, len(shown))
	for i, k := range shown {
		name, _, _ := strings.Cut(k.names(d.app.Locale), " ")
		parts[i] = hintLine(d.app.Locale, hint{name, k.brief})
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
