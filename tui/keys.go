package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/tui/internal/dialog"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

// A hotkey is a row of the table of keys, from which the help and the footer are made.
type hotkey struct {
	key.Binding
	help words.ID
	// brief, if set, is the key's label in the footer. When the footer is short of room, the keys of highest rank are
	// dropped first.
	brief words.ID
	rank  int
	act   action
}

// An action is what a key does.
type action func(*debugger) tea.Cmd

type keyGroup struct {
	title words.ID
	keys  []hotkey
}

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
		names[i] = dialog.KeyName(l, code)
	}
	return strings.Join(names, " ")
}

func (k hotkey) inFooter(brief words.ID, rank int) hotkey {
	k.brief, k.rank = brief, rank
	return k
}

// command returns an action that gives a command.
func command(line string) action {
	return func(d *debugger) tea.Cmd { return d.do(line) }
}

// withCount returns an action that gives a command, followed by the count that the user has typed.
func withCount(name string) action {
	return func(d *debugger) tea.Cmd { return d.do(name + " " + string(d.count)) }
}

// instant turns a function that returns no tea.Cmd into an action.
func instant(act func(*debugger)) action {
	return func(d *debugger) tea.Cmd {
		act(d)
		return nil
	}
}

func prompting(start string) action {
	return instant(func(d *debugger) { d.askCommand(start) })
}

func focusing(by int) action {
	return instant(func(d *debugger) { d.layout.CycleFocus(by) })
}

func scrolling(by int) action {
	return func(d *debugger) tea.Cmd { return d.perform(d.layout.Scroll(d.scene(), by*d.count.times())) }
}

// walking moves over a zoomed picture, or else moves the cursor within a row.
func walking(way pane.Direction) action {
	return instant(func(d *debugger) {
		if !d.pan(way) {
			d.layout.Walk(d.scene(), way)
		}
	})
}

// zooming gives a pane the whole screen, or takes it back. If the program has no use for the pane, it says so.
func zooming(kind *pane.Kind, unused words.ID) action {
	return instant(func(d *debugger) {
		if d.layout.Uses(kind) {
			d.layout.ToggleZoom(kind)
		} else {
			d.message = widget.Remark(words.New(unused))
		}
	})
}

func speeding(by int) action {
	return func(d *debugger) tea.Cmd {
		cmd := d.player.changeSpeed(by)
		d.message = widget.Remark(words.New("screen.speed", intervals[d.player.speed]))
		return cmd
	}
}

const halfPage = 10

// keyGroups returns the table of keys.
func keyGroups() []keyGroup {
	why, history := instant((*debugger).askWhy), instant((*debugger).askHistory)
	mark := instant(func(d *debugger) {
		d.prompt = dialog.AskMark(func(line string) tea.Cmd { return d.do("mark " + line) })
	})
	zoom := instant(func(d *debugger) { d.layout.Zoomed = !d.layout.Zoomed })
	play := func(d *debugger) tea.Cmd { return d.player.toggle() }
	help := instant(func(d *debugger) { d.dialog = dialog.NewHelp(helpGroups) })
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
			on("space", "key.play", play).inFooter("key.brief-play", 8),
			on("+ =", "key.faster", speeding(1)),
			on("-", "key.slower", speeding(-1)),
		}},
		{"key.ask", []hotkey{
			on("b", "key.break", (*debugger).toggleBreakpoint).inFooter("key.brief-break", 3),
			on("B", "key.break-if", instant((*debugger).breakIf)),
			on("w", "key.watch", (*debugger).watchHere),
			on("L", "key.breaks", instant(func(d *debugger) { d.listBreakpoints(0) })),
			on("p", "key.print", prompting("print ")).inFooter("key.brief-print", 6),
			on("y", "key.why", why).inFooter("key.brief-why", 2),
			on("h", "key.history", history).inFooter("key.brief-history", 5),
			on("K", "key.calls", instant((*debugger).toggleCalls)).inFooter("key.brief-calls", 2),
			on("T", "key.threads", zooming(pane.Threads, "screen.one-thread")).inFooter("key.brief-lanes", 2),
			on("U", "schedule.key-unswitch", command("unswitch")),
			on(":", "key.command", prompting("")),
		}},
		{"key.look", []hotkey{
			on("tab", "key.next-pane", focusing(1)).inFooter("key.brief-pane", 3),
			on("shift+tab", "key.previous-pane", focusing(-1)),
			on("z", "key.zoom", zoom).inFooter("key.brief-zoom", 7),
			on("down j", "key.down", scrolling(1)),
			on("up k", "key.up", scrolling(-1)),
			on("ctrl+d", "key.far-down", scrolling(halfPage)),
			on("ctrl+u", "key.far-up", scrolling(-halfPage)),
			on(". shift+right", "key.next-expression", walking(pane.ToNext)),
			on(", shift+left", "key.previous-expression", walking(pane.ToPrevious)),
			on("> shift+down", "key.inner", walking(pane.ToInner)),
			on("< shift+up", "key.outer", walking(pane.ToOuter)),
			on("enter", "key.enter", func(d *debugger) tea.Cmd { return d.perform(d.layout.Enter(d.scene())) }),
			on("x", "key.fold", func(d *debugger) tea.Cmd { return d.perform(d.layout.Fold(d.scene())) }),
			on("/", "key.search", instant((*debugger).askSearch)),
			on("f", "key.find", (*debugger).findNext),
			on("esc", "key.escape", (*debugger).escape),
			on("Z", "picture.zoom-key", (*debugger).zoomStore),
			on("d", "picture.key", instant((*debugger).togglePicture)),
			on("v", "key.text", instant((*debugger).toggleText)),
			on("M", "bookscreen.key", command("kernel")),
		}},
		{"key.teach", []hotkey{
			on("P", "key.present", instant(func(d *debugger) { d.app.setPresent(!d.app.Present) })),
			on("Q", "quiz.key", (*debugger).quizKey),
			on("t", "key.terms", instant((*debugger).tryTerms)),
			on("O", "terms.key", command("occurs-check")),
			on("m", "key.mark", mark),
			on("]", "key.next-mark", command("next-mark")),
			on("[", "key.previous-mark", command("prev-mark")),
			on("W", "key.save", instant(func(d *debugger) { d.askCommand("save " + d.session.LessonPath()) })),
			on("e", "key.edit", command("edit")),
			on("R", "key.reload", command("reload")),
			on("E", "key.entry", instant((*debugger).chooseEntry)),
			on(dialog.LocaleKey, "key.locale", func(d *debugger) tea.Cmd { return d.app.switchLocale() }),
			on("?", "key.help", help).inFooter("key.brief-help", 0),
			on("q ctrl+c", "key.quit", (*debugger).quit).inFooter("key.brief-quit", 0),
		}},
	}
}

// hotkeys is the table of keys, flattened. It is set by init, because the help key refers back to the table.
var hotkeys []hotkey

func init() {
	for _, group := range keyGroups() {
		hotkeys = append(hotkeys, group.keys...)
	}
}

func helpGroups(l words.Locale) (groups []dialog.HelpGroup) {
	for _, group := range keyGroups() {
		var hints []widget.Hint
		for _, k := range group.keys {
			hints = append(hints, widget.Hint{k.names(l), k.help})
		}
		groups = append(groups, dialog.HelpGroup{Title: group.title, Hints: hints})
	}
	return groups
}
