package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
)

// A hotkey is a row of the table of keys, from which the help and the footer are made.
type hotkey struct {
	key.Binding
	help words.ID
	// brief, if set, puts the key in the footer with this word. Of those, the ones with the highest rank go first when room is short.
	brief words.ID
	rank  int
	act   action
}

type keyGroup struct {
	title words.ID
	keys  []hotkey
}

var keyNames = strings.NewReplacer("right", "→", "left", "←", "pgdown", "PgDn", "pgup", "PgUp", "down", "↓", "up", "↑")

// on declares keys, separated by spaces, with their help and what they do.
func on(keys string, help words.ID, act action) hotkey {
	codes := strings.Fields(keys)
	if i := slices.Index(codes, "space"); i >= 0 {
		codes[i] = " "
	}
	return hotkey{Binding: key.NewBinding(key.WithKeys(codes...)), help: help, act: act}
}

// names returns the keys as people call them, separated by spaces.
func (k hotkey) names(l words.Locale) string {
	names := slices.Clone(k.Keys())
	for i, code := range names {
		names[i] = keyName(l, code)
	}
	return strings.Join(names, " ")
}

func keyName(l words.Locale, code string) string {
	if code == " " {
		return l.Say("key.space")
	}
	return keyNames.Replace(code)
}

func (k hotkey) inFooter(brief words.ID, rank int) hotkey {
	k.brief, k.rank = brief, rank
	return k
}

// command gives a command as it stands, and withCount gives it with the count that was typed.
func command(line string) action {
	return func(d *debugger) tea.Cmd { return d.do(line) }
}

func withCount(name string) action {
	return func(d *debugger) tea.Cmd { return d.do(name + " " + d.count) }
}

// instant adapts an action that has nothing to wait for.
func instant(act func(*debugger)) action {
	return func(d *debugger) tea.Cmd {
		act(d)
		return nil
	}
}

func prompting(start string) action {
	return instant(func(d *debugger) { d.askCommand(start) })
}

func scrolling(by int) action {
	return func(d *debugger) tea.Cmd { return d.scroll(by * d.times()) }
}

func walking(way direction) action {
	return instant(func(d *debugger) {
		if d.panPicture(way) {
			return
		}
		d.focus = sourceID
		d.source.walk(d.scene(), way)
	})
}

const halfPage = 10

func keyGroups() []keyGroup {
	return []keyGroup{
		{"key.move", []hotkey{
			on("right pgdown", "key.forward", withCount("forward")).inFooter("key.brief-step", 1),
			on("left pgup", "key.backward", withCount("backward")).inFooter("key.brief-back", 1),
			on("a", "key.pace", (*debugger).nextPace).inFooter("key.brief-pace", 5),
			on("s", "key.step", withCount("step")),
			on("S", "key.back", withCount("back")),
			on("n", "key.next", withCount("next")).inFooter("key.brief-next", 4),
			on("N", "key.prev", withCount("prev")),
			on("l", "key.line", withCount("line")),
			on("o", "key.out", withCount("out")),
			on("u", "key.unify", withCount("unify")),
			on("c", "key.continue", withCount("continue")).inFooter("key.brief-continue", 2),
			on("C", "key.rewind", withCount("rewind")),
			on("g", "key.goto", (*debugger).goTo),
			on("home r", "key.restart", command("restart")),
			on("end", "key.end", command("goto end")),
			on("space", "key.play", (*debugger).togglePlay).inFooter("key.brief-play", 8),
			on("+ =", "key.faster", func(d *debugger) tea.Cmd { return d.changeSpeed(1) }),
			on("-", "key.slower", func(d *debugger) tea.Cmd { return d.changeSpeed(-1) }),
		}},
		{"key.ask", []hotkey{
			on("b", "key.break", (*debugger).breakHere).inFooter("key.brief-break", 3),
			on("B", "key.break-if", instant((*debugger).breakIf)),
			on("w", "key.watch", (*debugger).watchHere),
			on("L", "key.breaks", instant((*debugger).listBreakpoints)),
			on("p", "key.print", prompting("print ")).inFooter("key.brief-print", 6),
			on("y", "key.why", instant((*debugger).whyHere)).inFooter("key.brief-why", 2),
			on("h", "key.history", instant((*debugger).historyHere)).inFooter("key.brief-history", 5),
			on("K", "key.calls", instant((*debugger).toggleCalls)).inFooter("key.brief-calls", 2),
			on("T", "key.threads", instant((*debugger).toggleLanes)).inFooter("key.brief-lanes", 2),
			on(":", "key.command", prompting("")),
		}},
		{"key.look", []hotkey{
			on("tab", "key.next-pane", instant(func(d *debugger) { d.cycleFocus(1) })).inFooter("key.brief-pane", 3),
			on("shift+tab", "key.previous-pane", instant(func(d *debugger) { d.cycleFocus(-1) })),
			on("z", "key.zoom", instant(func(d *debugger) { d.zoomed = !d.zoomed })).inFooter("key.brief-zoom", 7),
			on("down j", "key.down", scrolling(1)),
			on("up k", "key.up", scrolling(-1)),
			on("ctrl+d", "key.far-down", scrolling(halfPage)),
			on("ctrl+u", "key.far-up", scrolling(-halfPage)),
			on(". shift+right", "key.next-expression", walking(toNext)),
			on(", shift+left", "key.previous-expression", walking(toPrevious)),
			on("> shift+down", "key.inner", walking(toInner)),
			on("< shift+up", "key.outer", walking(toOuter)),
			on("enter", "key.enter", (*debugger).enterRow),
			on("x", "key.fold", instant((*debugger).foldRow)),
			on("/", "key.search", instant((*debugger).askSearch)),
			on("f", "key.find", (*debugger).findNext),
			on("esc", "key.escape", (*debugger).escape),
			on("Z", "picture.zoom-key", instant((*debugger).zoomStore)),
			on("d", "picture.key", instant((*debugger).togglePicture)),
			on("v", "key.text", instant((*debugger).toggleText)),
		}},
		{"key.teach", []hotkey{
			on("P", "key.present", instant(func(d *debugger) { d.app.setPresent(!d.app.Present) })),
			on("t", "key.terms", instant((*debugger).tryTerms)),
			on("O", "terms.key", command("occurs-check")),
			on("m", "key.mark", instant((*debugger).askMark)),
			on("]", "key.next-mark", command("next-mark")),
			on("[", "key.previous-mark", command("prev-mark")),
			on("W", "key.save", instant(func(d *debugger) { d.askCommand("save " + d.session.LessonPath()) })),
			on("e", "key.edit", command("edit")),
			on("R", "key.reload", command("reload")),
			on("E", "key.entry", instant((*debugger).chooseEntry)),
			on(localeKey, "key.locale", func(d *debugger) tea.Cmd { return d.app.switchLocale() }),
			on("?", "key.help", instant(func(d *debugger) { d.dialog = newHelp() })).inFooter("key.brief-help", 0),
			on("q ctrl+c", "key.quit", (*debugger).quit).inFooter("key.brief-quit", 0),
		}},
	}
}

// hotkeys is the table of keys, flattened. It is set by init, as the help refers back to the table.
var hotkeys []hotkey

func init() {
	for _, group := range keyGroups() {
		hotkeys = append(hotkeys, group.keys...)
	}
}

// The keys of prompts and dialogs.
var (
	keyAccept  = key.NewBinding(key.WithKeys("enter", "ctrl+j"))
	keyCancel  = key.NewBinding(key.WithKeys("esc", "ctrl+c"))
	keyClose   = key.NewBinding(key.WithKeys("esc", "q", "ctrl+c"))
	keyUp      = key.NewBinding(key.WithKeys("up", "k"))
	keyDown    = key.NewBinding(key.WithKeys("down", "j"))
	keyPlaying = key.NewBinding(key.WithKeys(" ", "+", "=", "-"))
)

// longestCount is the number of digits that a count may have.
const longestCount = 15

// press acts on a key.
func (d *debugger) press(msg tea.KeyMsg) tea.Cmd {
	d.message = nil
	switch {
	case d.job != nil:
		return d.pause()
	case d.prompt != nil:
		return d.prompt.press(d, msg)
	case d.dialog != nil:
		return d.dialog.press(d, msg)
	case msg.Paste:
		return nil
	case msg.Type == tea.KeyRunes && !msg.Alt && strings.Trim(msg.String(), "0123456789") == "":
		d.count = (d.count + msg.String())[:min(len(d.count)+len(msg.Runes), longestCount)]
		return nil
	}
	d.player.playing = d.player.playing && key.Matches(msg, keyPlaying)
	defer func() { d.count = "" }()
	for _, k := range hotkeys {
		if key.Matches(msg, k.Binding) {
			return k.act(d)
		}
	}
	return nil
}
