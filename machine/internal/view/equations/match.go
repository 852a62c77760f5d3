package equations

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// ofMatch lays the value out on the left, and the pattern on the right.
func ofMatch(o *view.Observer, width int) Equations {
	k := o.Matcher()
	p := k.Arm.Pattern
	described := Equations{Outcome: k.Outcome, Node: k.Arm.Node, Title: matchTitle(o)}
	described.Sides = [2]string{o.Say("view.value"), o.Say("view.pattern")}
	subjects, step := slices.Clone(k.Subjects), k.Start
	for i, t := range p.Tests {
		if i == len(subjects) {
			subjects = append(subjects, p.Subject(i, subjects))
		}
		if t.Kind == state.BothParts {
			continue
		}
		step++
		progress := progressOf(k, i)
		if progress == InHand || progress == Waiting {
			described.Pending++
		} else if progress != Fails {
			described.Solved++
		}
		if i < k.InHand()-state.Logged {
			described.Earlier++
		} else if i < k.InHand()+state.Logged {
			addTest(o, &described, i, subjects[i], progress, width)
			described.Rows[len(described.Rows)-1].Changed = step == o.Steps()
		}
	}
	return described
}

func progressOf(k *state.Matcher, test int) Progress {
	switch {
	case test > k.InHand():
		return Waiting
	case k.Outcome == state.Solved || k.Arm.Pattern.Tests[test].End <= k.InHand():
		return Holds
	case test < k.InHand():
		return enclosing(k.Outcome)
	case k.Outcome == state.Running:
		return InHand
	}
	return Fails
}

func addTest(o *view.Observer, described *Equations, i int, subject store.Value, progress Progress, width int) {
	k := o.Matcher()
	tests := k.Arm.Pattern.Tests
	t, path, lasts := tests[i], "", []bool(nil)
	row := EquationRow{Progress: progress, Left: o.Style.Brief(subject, width), Right: PatternText(k.Code, &t, width)}
	for part := t; part.Parent >= 0 && len(lasts) <= maxTermGuides; part = tests[part.Parent] {
		if part.Feature.IsNone() {
			continue
		}
		lasts = append(lasts, part.End == tests[part.Parent].End)
		if len(lasts) == 1 {
			row.Feature = o.Show(part.Feature)
		}
		path = "." + o.Show(part.Feature) + path
	}
	row.Guide = guide(lasts)
	if subject.IsNone() {
		row.Left = o.Say("view.none")
	}
	switch progress {
	case Holds:
		row.Note = o.Say("view.matches")
		if t.Kind == state.BindsName {
			described.Bindings = append(described.Bindings, row.Right+" = "+row.Left)
			row.Right, row.Note = row.Right+" ← "+row.Left, o.Say("view.bound")
		}
	case Opened:
		row.Note = o.Say("view.same-shape")
	case Spoiled:
		row.Note = o.Say("view.differs-inside")
	case Fails:
		row.Note, described.Clash = o.Say("view.mismatch"), mismatch(o, t, subject, path, row)
	case InHand, Waiting:
		if k.Outcome == state.Running && len(described.ToDo) < view.ListedItems {
			described.ToDo = append(described.ToDo, o.Say("view.against", row.Left, row.Right))
		}
	}
	if i == k.InHand() {
		described.Current = len(described.Rows)
	}
	described.Rows = append(described.Rows, row)
}

func mismatch(o *view.Observer, t state.Test, subject store.Value, path string, row EquationRow) string {
	if path == "" {
		path = o.Say("view.the-top")
	}
	switch {
	case subject.IsNone():
		return o.Say("view.no-such-field", path)
	case t.Kind == state.BindsName:
		return o.Say("view.name-twice", path)
	}
	return o.Say("view.does-not-match", path, row.Left, row.Right)
}

// PatternText writes the part of a pattern that a test stands for.
func PatternText(c *state.Code, t *state.Test, width int) string {
	switch {
	case t.IsRest && t.Kind == state.IsLiteral:
		return "nil"
	case t.IsRest:
		return "…|…"
	}
	return view.Excerpt(c, t.Node, width)
}

// matchTitle says whose pattern is being matched: a declaration's, a rule's or an arm's.
func matchTitle(o *view.Observer) string {
	k := o.Matcher()
	pattern := view.Excerpt(k.Code, k.Arm.Node, view.QuotedWidth)
	switch k.Code.Node.(type) {
	case *ast.Val:
		return o.Say("view.match-val", pattern)
	case *ast.Func:
		return o.Say("view.match-rule", slices.Index(k.Code.Arms, k.Arm)+1, len(k.Code.Arms), pattern)
	}
	return o.Say("view.arm", k.Number, len(k.Code.Arms), pattern)
}
