package tui

import (
	"flag"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"pgregory.net/rapid"

	"paso/machine"
	"paso/samples"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

// The command line can still choose other values.
func init() { _, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "120") }

// awkward holds programs with tabs, accents, wide characters and escape sequences.
func awkward(t fataler) []*trace.Document {
	return []*trace.Document{
		source(t, "ancho\x1b[2J.oz", "local Año in\n\tset Año = f('日本語のテキスト😀' "+
			"'\x1b]0;x\a' 'e\u0301\u0323' '🇨🇷❤️')\t% ¡año\x1b[31m!\n"+
			"\t\tset Año = f(_ _ _ 'x')\nend"),
		source(t, "a.lis", "s := \"日本\t語\\27[2J\x1b[H\n\";\r\n"+
			"\tstep(s ++ s) |> print |> reverse |> print; año := toInt(s)"),
		source(t, "a.obl", "1\n"+strings.Repeat("&(\"漢字漢字\", ", 300)+`"x"`+strings.Repeat(")", 300)),
		source(t, "a.sml", `val p = LetExp (ValDecl (NoRecursiva, IdPat "`+"名\x1b前"+`", AbsExp []), IdExp "`+
			"\u009b"+`")`),
		terms(t, "f('日本語' X [Y 1])", "f(X '日本語' [f(Y) 2])"),
	}
}

var anyKeys = strings.Fields(`s s S 9s 30s n N l o u c C end home b B w L p y y h Z : m tab tab tab
	shift+tab z down down up ctrl+d ctrl+u . , > < enter enter / f esc v P t ] [ E ? 7 X a 日 space + R T M ctrl+l`)

func checkFits(t *rapid.T, d *driver) {
	lines := strings.Split(d.View(), "\n")
	if len(lines) != d.size.Height {
		t.Fatalf("%d lines at %v", len(lines), d.size)
	}
	for _, line := range lines {
		if plain := sgr.ReplaceAllString(line, ""); ansi.StringWidth(line) != d.size.Width ||
			strings.ContainsFunc(plain, unicode.IsControl) {
			t.Fatalf("at %v, a line of %d cells: %q", d.size, ansi.StringWidth(line), line)
		}
	}
}

var sgr = regexp.MustCompile("\x1b\\[[0-9;]*m")

func TestTheViewFitsItsWindowExactly(t *testing.T) {
	docs := append(awkward(t), awkward(t)...)
	for _, s := range samples.All() {
		docs = append(docs, sample(t, s.Name()))
	}
	for range 8 {
		docs = append(docs, account(t), onBook(t, waiting))
	}
	docs = append(append(docs, ozPrograms(t)...), nil)
	sizes := rapid.Custom(func(t *rapid.T) widget.Size {
		return widget.Size{rapid.IntRange(1, 250).Draw(t, "width"), rapid.IntRange(1, 70).Draw(t, "height")}
	})
	rapid.Check(t, func(t *rapid.T) {
		options := Options{
			Document: docs[rapid.IntRange(0, len(docs)-1).Draw(t, "document")],
			Present:  rapid.Bool().Draw(t, "present"),
		}
		options.Locale = rapid.SampledFrom(words.Locales()).Draw(t, "locale")
		options.Limits = machine.Limits{Steps: 2000}
		d := start(t, options, sizes.Draw(t, "size"), termenv.ANSI)
		for range 25 {
			checkFits(t, d)
			switch rapid.IntRange(0, 9).Draw(t, "event") {
			case 8:
				d.resize(sizes.Draw(t, "size"))
			case 9:
				at, button := sizes.Draw(
					t,
					"at",
				), rapid.SampledFrom([]tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonWheelDown}).
					Draw(t, "button")
				d.Update(tea.MouseMsg{X: at.Width % d.size.Width, Y: at.Height % d.size.Height, Button: button})
			default:
				d.send(rapid.SampledFrom(anyKeys).Draw(t, "key"))
			}
		}
		checkFits(t, d)
	})
}

// isTelling chooses the tiny sizes, those at which the columns change, and a lattice that has every width and
// every height.
func isTelling(width, height int) bool {
	changesColumns := slices.Contains([]int{59, 60, 199, 200}, width)
	return width <= 24 && height <= 16 || changesColumns || (width+3*height)%11 == 0
}

func TestEveryWidthAndHeightFits(t *testing.T) {
	d := start(t, Options{Document: awkward(t)[0]}, defaultSize, termenv.Ascii)
	d.press("cS")
	for width := 1; width <= 250; width++ {
		for height := 1; height <= 70; height++ {
			if !isTelling(width, height) {
				continue
			}
			d.resize(widget.Size{width, height})
			d.Locale = words.Locales()[(width/2+height)%len(words.Locales())]
			d.top().session.SetLocale(d.Locale)
			d.setPresent((width+height)%2 == 0)
			// The frame is checked before it is cut to the window, which would hide a pane that overflowed.
			lines := d.top().view()
			isTooWide := slices.ContainsFunc(lines, func(l canvas.Line) bool { return l.Width() > width })
			if height >= 6 && len(lines) != height || width >= 12 && isTooWide {
				t.Fatalf("%d lines at %v:\n%s", len(lines), d.size, d.painter.Paint(lines))
			}
		}
	}
}

func inEachLocale(t *testing.T, test func(*testing.T, words.Locale)) {
	for _, l := range words.Locales() {
		t.Run(string(l), func(t *testing.T) { test(t, l) })
	}
}

func TestEachStepOfEachSampleIsInView(t *testing.T) { inEachLocale(t, eachStepIsInView) }

func eachStepIsInView(t *testing.T, l words.Locale) {
	for i, s := range samples.All() {
		for j, whole := range []widget.Size{defaultSize, {40, 12}} {
			if !isInShare(2, i, j, slices.Index(words.Locales(), l)) {
				continue
			}
			d := start(t, Options{Document: sampleIn(t, s.Name(), l), Locale: l}, whole, termenv.Ascii)
			isEquations := d.top().session.Program().Result == ast.ResultUnifier
			for before := ""; !d.top().session.Machine().Done(); d.send("s") {
				screen := d.View()
				shows(t, screen, l.Say("screen.step", d.step()))
				switch {
				case isEquations && whole != defaultSize: // there is room only for their trees
					shows(t, screen, pane.Unification.TitleIn(d.top().scene()).In(d.Locale))
				case d.top().session.Program().IsDataflow() &&
					d.top().session.Machine().Standing().Status == machine.ThreadDone:
					shows(t, screen, "•")
				case d.top().session.Machine().Event().Value == "": // a value may take the row of the carets
					shows(t, screen, "▶", "^")
				default:
					shows(t, screen, "▶")
				}
				if _, body, _ := strings.Cut(screen, "\n"); body == before {
					t.Fatalf("%s: step %d changes nothing but the header", s.Name(), d.step())
				} else {
					before = body
				}
				panes := []*pane.Kind{pane.Source, pane.Bindings, pane.Threads, pane.Output}
				if isEquations {
					panes = panes[:2]
				} else if !d.top().session.Program().IsDataflow() {
					// With threads, these panes give way to panes that have more to say.
					panes = append(panes, pane.Store, pane.Ports, pane.Pipeline, pane.Expression)
				}
				for _, kind := range panes {
					if whole == defaultSize && d.top().session.MarkHere() == nil && hasSomethingToShow(d.top(), kind) {
						shows(t, screen, kind.TitleIn(d.top().scene()).In(d.Locale))
					}
				}
			}
		}
	}
}

func hasSomethingToShow(d *debugger, kind *pane.Kind) bool {
	switch m := d.scene().Machine; {
	case !d.layout.Expects(kind):
		return false
	case kind == pane.Store:
		isNamed := func(n machine.GraphNode) bool { return n.Names != nil }
		return slices.ContainsFunc(m.Graph(machine.GraphView{Nodes: 8, Width: 1}), isNamed)
	case kind == pane.Pipeline:
		return m.Pipeline(1).Done < len(m.Pipeline(1).Stages)
	default:
		return kind.IsIdle == nil || !kind.IsIdle(m)
	}
}

func TestASCIIDrawsNoOtherSign(t *testing.T) { inEachLocale(t, drawsOnlyASCII) }

func drawsOnlyASCII(t *testing.T, l words.Locale) {
	isSign := func(r rune) bool { return r > unicode.MaxASCII && (l != words.English || !unicode.IsLetter(r)) }
	for i, s := range samples.All() {
		if !isInShare(2, i, slices.Index(words.Locales(), l)) {
			continue
		}
		d := start(
			t,
			Options{Document: sampleIn(t, s.Name(), l), Locale: l, ASCII: true},
			widget.Size{120, 40},
			termenv.Ascii,
		)
		keys := strings.Fields("r j b B esc L space esc 9s tab y esc ?")
		for _, word := range append(slices.Repeat([]string{"s"}, 40), keys...) {
			if word == "s" && d.top().session.Machine().Done() {
				continue
			}
			if screen := d.press(word); strings.ContainsFunc(screen, isSign) {
				t.Fatalf("%s, after %s:\n%s", s.Name(), word, screen)
			}
		}
	}
}

// manyThreads has 100,000 threads waiting, and then goes on for ever.
const manyThreads = "declare Go proc {Spin} {Spin} end in for I in 1..100000 do thread {Wait Go} end end {Spin}"

func BenchmarkLanesOfManyThreads(b *testing.B) {
	d := start(b, Options{Document: source(b, "a.oz", manyThreads)}, widget.Size{160, 50}, termenv.ANSI)
	for d.press("3000000g", "T"); strings.Contains(d.View(), words.English.Say("screen.finding-lanes")); {
		d.press("x")
	}
	for i := 0; b.Loop(); i++ {
		d.Update(keyMessage([]string{"s", "S"}[i%2]))
		d.View()
	}
}

func BenchmarkKeyToFrame(b *testing.B) {
	const twoLists = "local M in fun{M N L} if =={N 0} then L else {M -{N 1} _|L} end end " +
		"set {M 1000000 nil} = {M 1000000 nil} end"
	for _, c := range []struct {
		name    string
		doc     *trace.Document
		command string
	}{
		{"sample", sample(b, "reply-slot"), "goto 21"},
		{"deep", source(b, "a.oz", "local F in fun{F N} +{N {F +{N 1}}} end {F 0} end"), "goto 4000000"},
		{"stream", source(b, "a.oz", "local S P in set P = newport{S} for I in 1..1000000 do "+
			"send{P m(I)} end S end"), "goto 8999000"},
		{"long-source", source(b, "a.lis", strings.Repeat("x := 1 + 2;\n", 10_000)), "goto 15000"},
		{"threads", source(b, "a.oz", manyThreads), "goto 3000000"},
		{"oz-stream", source(b, "a.oz", "declare fun {From N} N|{From N+1} end\n"+
			"proc {Eat Xs} case Xs of _|Xr then {Eat Xr} end end\n"+
			"Xs = thread {From 0} end {Browse Xs} {Eat Xs}"), "goto 500000"},
		{"unification", source(b, "a.oz", twoLists), "goto 31000000"},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := start(b, Options{Document: c.doc, Commands: []string{c.command}}, widget.Size{160, 50}, termenv.ANSI)
			for d.top().mover.isMoving() {
				d.top().mover.resume(d.top().mover.job, laterSlice)
			}
			if d.top().session.Machine().Done() {
				b.Fatalf("the run is over at step %d", d.step())
			}
			for i := 0; b.Loop(); i++ {
				d.Update(keyMessage([]string{"s", "S"}[i%2]))
				d.View()
			}
		})
	}
}
