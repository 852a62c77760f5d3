package quiz

import (
	"slices"
	"strconv"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A choice is a subject that is about to be tried against some patterns.
type choice struct {
	moment
	subject  value
	patterns []ast.Node
	hasElse  bool
	// atFree says what the language does where a pattern looks at a free part of the subject.
	atFree verdict
}

// A verdict is how a match ends.
type verdict uint8

const (
	matches verdict = iota
	mismatches
	waits
	errs
	unclear // the pattern is of a kind that no question is asked about
)

func askArm(m moment) *draft {
	c, d := choice{moment: m, atFree: waits}, &draft{kind: kindArm, at: m.Focus()}
	var arms []*ast.Arm
	switch {
	case m.does(state.DoMatchingCase) && !m.isBook():
		n := m.applies.Node.(*ast.Match)
		c.subject, arms, c.hasElse = m.args[0], n.Arms, n.Else != nil
	case m.does(state.DoUnifyingCase):
		n := m.applies.Node.(*ast.Case)
		c.subject, arms, c.hasElse, c.atFree = m.args[0], n.Arms, n.Else != nil, matches
	case m.callee() != nil && m.callee().Func.Body == nil:
		c.subject, arms = m.args[1], m.callee().Func.Rules
	case m.Mode() == state.Matching && m.Matcher().Code.Reduce == state.DoPoseVal:
		k := m.Matcher()
		c.subject, c.patterns = k.Subjects[k.InHand()], []ast.Node{k.Arm.Pattern.Tests[k.InHand()].Node}
		d.isEasy = k.InHand() > 0
	}
	for _, arm := range arms {
		if arm.Guard != nil {
			return nil
		}
		c.patterns = append(c.patterns, arm.Pattern)
	}
	if len(c.patterns) == 0 || c.subject.IsNone() || ast.IsInvented(d.at) ||
		slices.ContainsFunc(c.patterns, ast.IsInvented) {
		return nil
	}
	if c.subject.IsFree() {
		d.give(say("quiz.subject-free", code(c.variable(c.subject))))
	} else if len(new(solver).variablesOf(c.subject)) > 0 {
		d.give(say("quiz.subject-partial", code(m.show(c.subject))))
	} else {
		d.give(say("quiz.subject", code(m.show(c.subject))))
	}
	var listed []words.Message
	for i, pattern := range c.patterns {
		listed = append(listed, say("quiz.numbered", i+1, code(m.quote(pattern))))
	}
	if c.hasElse {
		listed = append(listed, code("else"))
	}
	d.give(say("quiz.patterns", commas(listed)))
	if outer := c.outerNamesakes(); outer != nil {
		d.give(say("quiz.outside", codes(outer)))
	}
	d.situation, d.ask = c, say("quiz.ask-arm")
	d.right, d.rule = c.outcome(noMistake)
	if d.rule == "quiz.rule-no-arm" && arms == nil {
		return nil // a declaration that does not match may make its function try the next rule
	} else if d.rule == "quiz.rule-case-waits" {
		d.kind = kindWait
	}
	d.isOpen = func() bool {
		isTrying := m.Mode() == state.Unifying || m.Mode() == state.Matching || m.Mode() == state.Retrying
		return isTrying && (m.Current() == nil || m.Current().Status() == store.Running)
	}
	return d
}

// variable writes a free part of the subject. The whole subject goes by the name that the case gives it.
func (c choice) variable(v value) string {
	if v.Deref() == c.subject.Deref() && c.applies != nil && c.applies.Operands[0].IsName() {
		return c.applies.Operands[0].Name.Text
	}
	return c.show(v)
}

// outer returns the constant that a pattern's name stands for outside a case, or None.
func (c choice) outer(name string) value {
	v := lookUp(c.Env(), name)
	if !c.hasLogicVariables() || !isData(v) || v.Kind() == store.KindCompound {
		return store.None
	}
	return v.Deref()
}

func (c choice) outerNamesakes() (bindings []string) {
	for _, pattern := range c.patterns {
		for n := range ast.Walk(pattern) {
			if name, ok := n.(*ast.Name); ok && !c.outer(name.Text).IsNone() {
				bindings = append(bindings, c.binding(name.Text, c.outer(name.Text)))
			}
		}
	}
	return sortedSet(bindings)
}

func (c choice) under(m mistake) answer {
	predicted, _ := c.outcome(m)
	return predicted
}

// mistakesAtFree gives the mistakes that are about a free part of the subject, with the verdict of each.
var mistakesAtFree = map[mistake]verdict{bindsFree: matches, skipsFree: mismatches, failsAtFree: errs}

func (c choice) outcome(m mistake) (answer, words.ID) {
	a := attempt{choice: c, mistake: m, atFree: c.atFree}
	if believed, ok := mistakesAtFree[m]; ok {
		a.atFree = believed
	}
	for i := range c.patterns {
		if m == triesLastFirst {
			i = len(c.patterns) - 1 - i
		}
		if a.names, a.bindings, a.met = nil, nil, 0; m != keepsBindings || a.told == nil {
			a.told = map[value]ast.Node{}
		}
		switch end := a.match(c.patterns[i], c.subject); {
		case end == unclear, end == mismatches && a.met > 0 && a.atFree != matches && a.atFree != mismatches:
			return answer{}, "" // whether a clash is found before a free part is up to the machine
		case end == mismatches:
		case a.met > 0 && a.atFree == waits:
			return say("quiz.waits"), "quiz.rule-case-waits"
		case a.met > 0 && a.atFree == errs:
			return say("quiz.error"), ""
		default:
			return a.taken(i)
		}
	}
	if c.hasElse {
		return say("quiz.takes-else"), "quiz.rule-no-arm"
	}
	return say("quiz.no-arm"), "quiz.rule-no-arm"
}

// An attempt matches one pattern.
type attempt struct {
	choice
	mistake mistake
	// atFree replaces that of the choice.
	atFree verdict
	// names and bindings are the pattern's own.
	names, bindings []string
	// told holds the pattern that each free part of the subject has been bound to, and met counts those parts.
	told map[value]ast.Node
	met  int
}

func (a *attempt) taken(arm int) (answer, words.ID) {
	rule, label := words.ID("quiz.rule-arm"), strconv.Itoa(arm+1)
	if arm == 0 {
		rule = "quiz.rule-first-arm"
	}
	var told []string
	for variable, pattern := range a.told {
		told, rule = append(told, a.variable(variable)+" = "+a.quote(pattern)), "quiz.rule-case-unifies"
	}
	slices.Sort(told)
	if all := slices.Concat(told, a.bindings); all != nil {
		return say("quiz.takes-arm-with", label, codes(all)), rule
	}
	return say("quiz.takes-arm", label), rule
}

func (a *attempt) name(n *ast.Name, text string) verdict {
	if slices.Contains(a.names, n.Text) {
		return unclear
	}
	a.names, a.bindings = append(a.names, n.Text), append(a.bindings, n.Text+" = "+text)
	return matches
}

func (a *attempt) match(pattern ast.Node, subject value) verdict {
	v := subject.Deref()
	switch p := pattern.(type) {
	case *ast.Fresh:
		return matches
	case *ast.Name:
		if outer := a.outer(p.Text); a.mistake == comparesNames && !outer.IsNone() && !v.IsFree() {
			return matchesIf(store.Same(outer, v))
		} else if v.IsFree() && a.choice.atFree == matches { // the two variables become one, under either name
			return unclear
		} else if v.IsFree() && a.show(v) == p.Text { // "X = X" would hide that these are two different names
			return unclear
		}
		return a.name(p, a.show(v))
	case *ast.As:
		return max(a.name(p.Name, a.show(v)), a.match(p.Pattern, subject))
	case *ast.Literal:
		if v.IsFree() {
			return a.tell(v, p)
		}
		constant := store.Constant(p.Value)
		return matchesIf(store.Same(constant, v) || a.mistake == ignoresConstants && constant.Kind() == v.Kind())
	case *ast.List:
		return a.list(p, v)
	case *ast.Record:
		return a.record(p, v)
	}
	return unclear
}

func matchesIf(holds bool) verdict {
	if holds {
		return matches
	}
	return mismatches
}

// tell handles a pattern that looks at a free part of the subject.
func (a *attempt) tell(v value, pattern ast.Node) verdict {
	earlier, wasTold := a.told[v]
	switch a.met++; {
	case a.atFree == matches && (v.Ref().(*store.Variable).Demand().ReadOnly || a.variable(v) == "_"):
		return unclear
	case wasTold && a.mistake == keepsBindings:
		return matchesIf(a.quote(earlier) == a.quote(pattern))
	case wasTold:
		return unclear
	case a.atFree == mismatches:
		return mismatches
	}
	a.told[v] = pattern
	return matches
}

func (a *attempt) list(p *ast.List, v value) (end verdict) {
	for i, item := range p.Items {
		cell, ok := v.ListCell()
		if v.IsFree() && i == 0 {
			return a.tell(v, p)
		} else if v.IsFree() {
			return unclear
		} else if !ok {
			return max(end, mismatches)
		}
		end, v = max(end, a.match(item, cell.Fields()[0])), cell.Fields()[1].Deref()
	}
	if p.Tail == nil && v.IsFree() {
		return unclear
	} else if p.Tail == nil {
		return max(end, matchesIf(v == store.Nil || a.mistake == ignoresArity))
	}
	return max(end, a.tail(p.Tail, v))
}

func (a *attempt) tail(pattern ast.Node, v value) verdict {
	cell, ok := v.ListCell()
	if ok && isName(pattern) && a.mistake == unwrapsTail && cell.Fields()[1].Deref() == store.Nil {
		v = cell.Fields()[0]
	} else if v == store.Nil && isName(pattern) && a.mistake == wantsTail {
		return mismatches
	}
	return a.match(pattern, v)
}

func (a *attempt) record(p *ast.Record, v value) (end verdict) {
	shape, size := v.Parts()
	switch {
	case len(p.Fields) == 0 || v.Kind() == store.KindFailure:
		return unclear
	case v.IsFree():
		return a.tell(v, p)
	case shape == nil || shape.Form != p.Form || shape.Label != p.Label || shape.Name != nil:
		return mismatches
	}
	mayHaveMore := p.Open || a.mistake == ignoresArity || p.Form == ast.Struct && a.mistake != wantsAllFields
	end = matchesIf(size == len(p.Fields) || size > len(p.Fields) && mayHaveMore)
	positions := map[int]bool{}
	for _, field := range p.Fields {
		switch at := shape.Position(store.Constant(field.Feature), size); {
		case at < 0 && (p.Form == ast.Struct || p.Label == store.ListCell.Label), positions[at] && at >= 0:
			return unclear
		case at < 0:
			end = max(end, mismatches)
		case shape == store.ListCell && at == 1:
			end = max(end, a.tail(field.Value, v.Part(at).Value.Deref()))
		case a.mistake == flattens && p.Form == ast.Pair && at == 1 && isName(field.Value) && isPair(v.Part(at).Value):
			end = max(end, a.match(field.Value, v.Part(at).Value.Part(0).Value))
		default:
			end, positions[at] = max(end, a.match(field.Value, v.Part(at).Value)), true
		}
	}
	return end
}

func isName(pattern ast.Node) bool {
	_, is := pattern.(*ast.Name)
	return is
}

func isPair(v value) bool {
	shape, _ := v.Parts()
	return shape != nil && shape.Form == ast.Pair
}
