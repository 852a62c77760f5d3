package layout

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
	"paso/syntax/words"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

func TestShortLullsAreBridged(t *testing.T) {
	const signs = ".qbC"
	levels := []activity{idle, quiet, busy, crowded}
	for given, want := range map[string]string{
		".": ".", "....": "....", ".b": "bb", "..b": "..b", "b.": "bb", "b..": "b..",
		"b..b": "bbbb", "b...b": "b...b", "Cb.C": "CCCC", "bq.qb": "bqqqb",
	} {
		var windows []demand
		for _, sign := range given {
			windows = append(windows, demand{activity: levels[strings.IndexRune(signs, sign)]})
		}
		bridgeLulls(windows)
		got := ""
		for _, d := range windows {
			got += string(signs[d.activity])
		}
		if got != want {
			t.Errorf("%s became %s, want %s", given, got, want)
		}
	}
}

func TestATradedBorderMovesAsSeldomAsItCan(t *testing.T) {
	// The upper pane needs six rows once. From the third step, the lower pane needs seven.
	upper := slices.Concat([]int{2, 6}, slices.Repeat([]int{2, 3}, shortestTrade))
	lower := slices.Concat([]int{1, 1}, slices.Repeat([]int{7}, 2*shortestTrade))
	var got []int
	for step := range int64(len(upper) + 1) {
		got = append(got, trade{upper, lower, 5, 10}.rowsAt(step))
	}
	want := slices.Concat(slices.Repeat([]int{6}, shortestTrade), slices.Repeat([]int{3}, shortestTrade+2), []int{5})
	if !slices.Equal(got, want) {
		t.Errorf("the upper pane has %v rows, want %v", got, want)
	}
}

// programs returns the samples and the screen's test programs, by name.
func programs(t *testing.T) map[string]string {
	all := map[string]string{"crowded.oz": `declare
fun {Count N} if N > 4 then nil else {Delay 1} N|{Count N+1} end end
proc {Use Xs} case Xs of X|Xr then {Look p(a:X b:q(X))} {Use Xr} else skip end end
proc {Look P} {Show P.a} end
Ns = thread {Count 1} end
thread {Use Ns} end thread {Use Ns} end`}
	for _, s := range samples.All() {
		if filepath.Ext(s.File()) != ".paso" {
			all[s.File()] = string(s.Source())
		}
	}
	for _, pattern := range []string{"homework/*", "room/*", "oz/bakery.oz", "oz/server.oz", "oz/sieve.oz"} {
		for _, path := range must[[]string](t)(filepath.Glob("../../testdata/" + pattern)) {
			all[filepath.Base(path)] = string(must[[]byte](t)(os.ReadFile(path)))
		}
	}
	return all
}

// A viewing follows one program on one screen.
type viewing struct {
	room     widget.Size
	presents bool

	places   []Place
	moves    int
	lastMove int64
}

// hasMoved records the places of a step, and reports whether a border has moved since the step before.
func (v *viewing) hasMoved(places []Place) bool {
	sameBorders := func(a, b Place) bool { return a.X == b.X && a.Y == b.Y && a.Size == b.Size }
	moved := v.places != nil && !slices.EqualFunc(v.places, places, sameBorders)
	v.places = places
	return moved
}

func TestPanesSeldomMoveAndAreSeldomEmpty(t *testing.T) {
	const (
		followedSteps = 400
		mostMoves     = 6
		// Of a hundred steps, at most these many move a pane, and at most these many rows are in empty panes.
		movesPerHundred, emptyRowsPerHundred = 1, 30
	)
	screens, moves, emptyRows := 0, 0, 0
	for name, text := range programs(t) {
		session := sessionAt(t, name, text)
		l, s := fitted(session), scene.Of(session, words.English)
		viewings := []*viewing{
			{room: widget.Size{80, 20}}, {room: widget.Size{140, 36}}, {room: widget.Size{80, 18}, presents: true},
			{room: widget.Size{48, 30}}, // a web page on a phone
		}
		for m := session.Machine(); !m.Done() && m.Steps() < followedSteps; m.Step(machine.Stops{}) {
			for _, v := range viewings {
				s.Presents = v.presents
				if screens++; v.hasMoved(l.Places(s, v.room)) {
					if moves, v.moves = moves+1, v.moves+1; m.Steps()-v.lastMove < windowLooks || v.moves > mostMoves {
						t.Errorf("%s at %v: move %d is at step %d", name, v.room, v.moves, m.Steps())
					}
					v.lastMove = m.Steps()
				}
				emptyRows += emptyRowsOf(s, v.places)
				checkCallsAreInView(t, name, s, v.places)
			}
		}
	}
	t.Logf("%d screens, %d moves, %d empty rows", screens, moves, emptyRows)
	if 100*moves > movesPerHundred*screens || 100*emptyRows > emptyRowsPerHundred*screens {
		t.Errorf("%d screens have %d moves and %d rows in empty panes", screens, moves, emptyRows)
	}
}

// emptyRowsOf counts the rows of the panes that wait for their first line of output, port or pipeline.
func emptyRowsOf(s scene.Scene, places []Place) (rows int) {
	for _, at := range places {
		if (at.Kind == pane.Output || at.Kind == pane.Ports) && at.Kind.IsIdle(s.Machine) ||
			at.Kind == pane.Pipeline && s.Machine.Pipeline(1).Stages == nil {
			rows += at.Height
		}
	}
	return rows
}

// checkCallsAreInView allows only Unification to stand in for a continuation that holds a call, and not in a
// presentation.
func checkCallsAreInView(t *testing.T, name string, s scene.Scene, places []Place) {
	t.Helper()
	has := func(kind *pane.Kind) bool {
		return slices.ContainsFunc(places, func(at Place) bool { return at.Kind == kind })
	}
	if continuationActivity(s.Machine) == busy && !has(pane.Continuation) && (s.Presents || !has(pane.Unification)) {
		t.Fatalf("%s has no Continuation at step %d", name, s.Machine.Steps())
	}
}

func TestAPaneComesWhenTheRehearsalDidNotForeseeIt(t *testing.T) {
	const late = "declare proc {Spin N} if N > 0 then {Spin N-1} end end {Spin 20000} {Show a} {Spin 20000}"
	session := sessionAt(t, "a.oz", late, "goto 100000")
	l, s := fitted(session), scene.Of(session, words.English)
	hasOutput := func() bool { return placeOf(pane.Output, l.Arrange(s, widget.Size{80, 20})) != nil }
	if hasOutput() {
		t.Error("Browser has a place before anything is printed")
	}
	for m := session.Machine(); m.Printed() == 0; {
		m.Run(m.Steps()+1000, machine.Stops{})
	}
	if !hasOutput() {
		t.Error("Browser has no place for its line")
	}
}
