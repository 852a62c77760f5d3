package machine

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"paso/machine/internal/state"
	"paso/syntax"
)

// A refTerm is a term of the reference unifier.
// A variable's name starts with a capital, and lists are made of "cons" and "empty".
type refTerm struct {
	name string
	args []refTerm
}

func (t refTerm) isVariable() bool { return 'A' <= t.name[0] && t.name[0] <= 'Z' }

func drawTree(r *rapid.T, depth int, leaves []string) refTerm {
	if depth == 0 || rapid.IntRange(0, 3).Draw(r, "leaf") == 0 {
		return refTerm{name: rapid.SampledFrom(leaves).Draw(r, "name")}
	}
	labels := []string{"f", "g", "g", "cons", "'->'", "'+'", "'-'", "'*'", "'/'"}
	if len(leaves) < 8 {
		labels = labels[:4] // so that many pairs unify
	}
	t := refTerm{name: rapid.SampledFrom(labels).Draw(r, "label"), args: []refTerm{drawTree(r, depth-1, leaves)}}
	if t.name != "f" && (t.name != "'-'" || rapid.Bool().Draw(r, "binary")) {
		t.args = append(t.args, drawTree(r, depth-1, leaves))
	}
	return t
}

// in writes a term with no operators, and each list cell on its own.
func (t refTerm) in(notation syntax.TermNotation) string {
	var args []string
	for _, arg := range t.args {
		args = append(args, arg.in(notation))
	}
	isOz := notation == syntax.OzTerms
	switch {
	case t.name == "cons" && isOz:
		return "(" + args[0] + "|" + args[1] + ")"
	case t.name == "cons":
		return "[" + args[0] + "|" + args[1] + "]"
	case t.name == "empty" && isOz:
		return "nil"
	case t.name == "empty":
		return "[]"
	case t.name[0] == '-' && isOz:
		return "~" + t.name[1:]
	case args == nil:
		return t.name
	case isOz:
		return t.name + "(" + strings.Join(args, " ") + ")"
	}
	return t.name + "(" + strings.Join(args, ",") + ")"
}

func (t refTerm) with(x string, value refTerm) refTerm {
	if t.name == x {
		return value
	}
	result := refTerm{name: t.name}
	for _, arg := range t.args {
		result.args = append(result.args, arg.with(x, value))
	}
	return result
}

// robinson solves equations by substitution, as textbooks do, and returns goal under their most general unifier.
func robinson(equations [][2]refTerm, goal refTerm) (refTerm, bool) {
	for len(equations) > 0 {
		s, t := equations[0][0], equations[0][1]
		equations = equations[1:]
		if t.isVariable() {
			s, t = t, s
		}
		switch {
		case s.isVariable() && s.name == t.name:
		case s.isVariable() && strings.Contains(t.in(syntax.OzTerms), s.name):
			return refTerm{}, false
		case s.isVariable():
			goal = goal.with(s.name, t)
			for i, e := range equations {
				equations[i] = [2]refTerm{e[0].with(s.name, t), e[1].with(s.name, t)}
			}
		case s.name != t.name || len(s.args) != len(t.args):
			return refTerm{}, false
		default:
			for i := range s.args {
				equations = append(equations, [2]refTerm{s.args[i], t.args[i]})
			}
		}
	}
	return goal, true
}

// renamed numbers the variables of a written term in order of appearance.
// A most general unifier is unique only up to the names of its variables.
func renamed(text string) string {
	var out strings.Builder
	numbers := map[rune]int{}
	for _, r := range text {
		if !strings.ContainsRune("WXYZ", r) {
			out.WriteRune(r)
			continue
		}
		if numbers[r] == 0 {
			numbers[r] = len(numbers) + 1
		}
		fmt.Fprintf(&out, "V%d", numbers[r])
	}
	return out.String()
}

type fataler interface{ Fatal(...any) }

func solved(t fataler, u syntax.Unification, equations ...string) *Machine {
	file, err := u.ParseTerms(equations)
	if err != nil {
		t.Fatal(err)
	}
	return finish(New(file.Programs[0], Options{}))
}

func answer(t fataler, m *Machine) []string {
	lines, failure := m.Result()
	if failure != nil || m.Failure() != nil {
		t.Fatal(failure, m.Failure())
	}
	return lines
}

func drawNotation(r *rapid.T) syntax.TermNotation {
	return rapid.SampledFrom([]syntax.TermNotation{syntax.OzTerms, syntax.PrologTerms}).Draw(r, "notation")
}

func TestTheOccursCheckGivesRobinsonsUnifier(t *testing.T) {
	outcomes := map[Rule]int{}
	leaves := []string{"W", "X", "Y", "Z", "a"}
	goal := refTerm{"v", []refTerm{{name: "W"}, {name: "X"}, {name: "Y"}, {name: "Z"}}}
	rapid.Check(t, func(r *rapid.T) {
		plain := syntax.Unification{Notation: drawNotation(r)}
		checked := syntax.Unification{Notation: plain.Notation, OccursCheck: true}
		texts, equations := []string{"Goal", goal.in(plain.Notation)}, [][2]refTerm{}
		for range rapid.IntRange(1, 3).Draw(r, "equations") {
			left, right := drawTree(r, 2, leaves), drawTree(r, 2, leaves)
			texts = append(texts, left.in(plain.Notation), right.in(plain.Notation))
			equations = append(equations, [2]refTerm{left, right})
		}
		want, unifies := robinson(equations, goal)
		m, without := solved(r, checked, texts...), solved(r, plain, texts...)
		isEndless := without.Failure() == nil && strings.Contains(answer(r, without)[0], "R1=")
		if fails := m.Failure() != nil; fails == unifies || fails != (without.Failure() != nil || isEndless) {
			r.Fatalf("with the check: %v; without: %v, endless %v; the reference unifies: %v",
				m.Failure(), without.Failure(), isEndless, unifies)
		}
		if !unifies {
			outcomes[m.Rule()]++
			return
		}
		outcomes[state.RuleNone]++
		lines := answer(r, m)
		reference := answer(r, solved(r, plain, "Goal", want.in(plain.Notation)))[0]
		if renamed(lines[0]) != renamed(reference) {
			r.Fatalf("got %s, want %s", lines[0], reference)
		}
		_, values, _ := strings.Cut(lines[0], " = ")
		for _, line := range lines[1:] {
			if x, _, _ := strings.Cut(line, " = "); strings.Contains(values, x) || strings.Contains(line, "R1") {
				r.Fatalf("not idempotent and finite: %q", lines)
			}
		}
	})
	for _, outcome := range []Rule{state.RuleNone, state.RuleUnifyClash, state.RuleUnifyOccurs} {
		if outcomes[outcome] < enough(30) {
			t.Errorf("too few of some outcome: %v", outcomes)
		}
	}
}

func TestTermsPrintAndParseBack(t *testing.T) {
	leaves := []string{
		"X", "Y", "a", "'nil'", "empty", "1", "-3", "-2.5", "1.0e30", "true",
		"'b c'", `'it\'s'`, "'A'", "'+'", "'|'", "'.'", "'end'", "''", "x", "'x'",
	}
	rapid.Check(t, func(r *rapid.T) {
		u := syntax.Unification{Notation: drawNotation(r), Variables: []string{"x"}}
		original := drawTree(r, 4, leaves).in(u.Notation)
		m := solved(r, u, "T", "t("+original+")")
		printed := strings.TrimPrefix(answer(r, m)[0], "T = ")
		if bindings := answer(r, solved(r, u, printed, "t("+original+")")); len(bindings) > 0 {
			r.Fatalf("%s prints as %s, which needs %q to be the same", original, printed, bindings)
		}
		width := rapid.IntRange(1, 60).Draw(r, "width")
		brief := m.observer.Style.Brief(m.run.Globals.Slots[0].Value, width)
		if utf8.RuneCountInString(brief) > width || utf8.RuneCountInString(printed) <= width && brief != printed {
			r.Fatalf("%s in %d columns is %s", printed, width, brief)
		}
	})
}

func TestTheOccursCheckTakesSharedAndDeepTerms(t *testing.T) {
	var shared []string
	for i := range 200 {
		shared = append(shared, fmt.Sprintf("X%d = f(X%d, X%d)", i+1, i, i))
	}
	const depth = 30_000
	for text, want := range map[string]int{
		strings.Join(shared, ", ") + ", X0 = X200":    200,
		"X = X" + strings.Repeat(" + 1", depth):       depth,
		"X = " + strings.Repeat("a -> ", depth) + "X": depth,
		"X = [" + strings.Repeat("a, ", depth) + "X]": depth + 1,
	} {
		m := solved(t, syntax.Unification{OccursCheck: true}, text)
		if view := m.Equations(40); !view.FailedCheck || len(m.run.Unifier.Occurrence) != want || len(view.Rows) != 9 {
			t.Errorf("%.30s: %d rows, a path of %d, %s",
				text, len(view.Rows), len(m.run.Unifier.Occurrence), view.Clash)
		}
	}
}

func TestALongCycleThroughLeftOperandsIsCut(t *testing.T) {
	m := solved(t, syntax.Unification{}, "X = X"+strings.Repeat(" + 1", 1000))
	got := m.observer.Show(m.run.Globals.Slots[0].Value)
	if !strings.HasSuffix(got, "+ 1 + 1") || !strings.Contains(got, "…") {
		t.Errorf("got %s", got)
	}
}
