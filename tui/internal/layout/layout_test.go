package layout

import (
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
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

// sessionAt opens a program and gives it some commands.
func sessionAt(t *testing.T, name, text string, commands ...string) *trace.Session {
	t.Helper()
	s := trace.NewSession(must[*trace.Document](t)(trace.Read(name, []byte(text), nil)), 0, machine.Limits{})
	for _, command := range commands {
		must[trace.Answer](t)(s.Do(command, nil))
	}
	return s
}

const (
	loop      = "i := 0; while i < 3 do i := i + 1 end"
	factorial = "local F in fun{F N} if =={N 0} then 1 else *{N {F -{N 1}}} end end {F 8} end"
	records   = "local X Y in set X = p(a:1 b:q(Y)) set X = p(a:1 b:q(2)) X end"
	threads   = "declare X in thread {Delay 1} X = 1 end {Show X + 1}"
)

func fitted(session *trace.Session) *Layout {
	l := New()
	l.Fit(session.Program(), machine.Limits{}, machine.Schedule{})
	return l
}

// describe names the panes of each stack, with a bar between stacks.
func describe(s scene.Scene, stacks []Stack) string {
	var all []string
	for _, stack := range stacks {
		var titles []string
		for _, at := range stack.Places {
			titles = append(titles, at.Kind.TitleIn(s).In(words.English))
		}
		all = append(all, strings.Join(titles, " "))
	}
	return strings.Join(all, " | ")
}

func TestWhichPanesGoWhere(t *testing.T) {
	small, tiny := widget.Size{80, 20}, widget.Size{40, 8}
	for _, c := range []struct {
		name, text, command string
		room                widget.Size
		presents            bool
		focus               *pane.Kind
		want                string
	}{
		{"a.lis", loop, "goto 2", small, false, pane.Source, "Source Expression | Bindings Continuation"},
		{"a.lis", loop, "goto 2", tiny, false, pane.Source, "Source Bindings"},
		{"a.oz", factorial, "goto 9", small, true, pane.Source, "Source | Bindings Continuation"},
		{"a.oz", factorial, "goto 9", small, false, pane.Calls, "Source | Bindings | Calls"},
		{"a.oz", records, "goto 1", small, true, pane.Source, "Source | Bindings | Unification"},
		{
			"a.oz", threads, "goto 1", small, false, pane.Source,
			"Source Expression Continuation | Threads Bindings Browser",
		},
		{"a.oz", threads, "goto end", small, false, pane.Source, "Source Browser | Threads Bindings"},
	} {
		session := sessionAt(t, c.name, c.text, c.command)
		l, s := fitted(session), scene.Of(session, words.English)
		l.Focus, s.Presents = c.focus, c.presents
		if got := describe(s, l.Arrange(s, c.room)); got != c.want {
			t.Errorf("%s at %v has %q, want %q", c.text, c.room, got, c.want)
		}
	}
}

func TestAPresentationKeepsItsContinuationWhileAPatternIsMatched(t *testing.T) {
	const count = "local F in fun{F N} case N of 0 then 0 else +{1 {F -{N 1}}} end end {F 8} end"
	session := sessionAt(t, "a.oz", count)
	l, s := fitted(session), scene.Of(session, words.English)
	s.Presents = true
	for m := session.Machine(); !m.Done(); m.Step(machine.Stops{}) {
		if got := describe(s, l.Arrange(s, widget.Size{80, 18})); got != "Source | Bindings Continuation" {
			t.Fatalf("step %d has %q", m.Steps(), got)
		}
	}
}

func TestThePanesFillTheRoomAndIncludeTheFocus(t *testing.T) {
	for text, name := range map[string]string{loop: "a.lis", factorial: "a.oz", records: "a.oz", threads: "a.oz"} {
		session := sessionAt(t, name, text, "goto 5")
		l, s := fitted(session), scene.Of(session, words.English)
		for i := range 40 * len(table) {
			room := widget.Size{20 + i*37%230, 5 + i*7%60}
			s.Presents = i%7 < 3
			l.CycleFocus(1)
			stacks, area := l.Arrange(s, room), 0
			for _, stack := range stacks {
				area += stack.Width * stack.Height
				if last := stack.Places[len(stack.Places)-1]; last.Y+last.Height+1 != stack.Top+stack.Height {
					t.Fatalf("%s at %v: the panes do not fill %+v", text, room, stack)
				}
			}
			if area != room.Width*room.Height || placeOf(l.Focus, stacks) == nil {
				t.Fatalf("%s at %v, with the focus on %s: %s", text, room, l.Focus.Title, describe(s, stacks))
			}
		}
	}
}

func TestANewPaneNeedsOnlyARow(t *testing.T) {
	extra := &pane.Kind{Title: "dialog.help", New: pane.Expression.New, Rows: func(scene.Machine) int { return 2 }}
	defer func(original []rule) { table = original }(table)
	table = append(slices.Clip(table), rule{kind: extra, side: left, least: 1, priority: 5, weight: 3})
	session := sessionAt(t, "a.lis", loop)
	l, s := fitted(session), scene.Of(session, words.English)
	l.CycleFocus(-1)
	if at := placeOf(extra, l.Arrange(s, widget.Size{80, 20})); at == nil || at.Height < 2 || l.Focus != extra {
		t.Errorf("the pane is at %+v, and the focus is on %s", at, l.Focus.Title)
	}
}

func TestTheRehearsalFollowsTheSchedule(t *testing.T) {
	const race = "declare C = {NewCell 0} in\nthread C := 1 end\n" +
		"if @C + @C + @C > 0 then {Show a} {Show b} {Show c} end"
	rows := func(slice int64) int {
		program := sessionAt(t, "a.oz", race).Program()
		return rehearse(program, machine.Limits{}, machine.Schedule{Slice: slice}).peak(pane.Output).rows
	}
	if inTurn, interleaved := rows(0), rows(1); interleaved <= inTurn {
		t.Errorf("the output has %d rows for three lines, and %d for none", interleaved, inTurn)
	}
}
