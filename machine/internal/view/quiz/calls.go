package quiz

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// callee returns the closure whose body the next step enters, or nil.
func (m moment) callee() *store.Closure {
	if !m.does(state.DoCall, state.DoCallProcedure) || ast.IsInvented(m.applies.Node) {
		return nil
	}
	closure := m.args[0].Closure()
	if closure == nil || closure.Func.Kind == ast.Method || ast.IsInvented(closure.Func) {
		return nil
	}
	fn := closure.Func
	isUsedAsDeclared := m.applies.Use == ast.AsDeclared || (m.applies.Use == ast.ForValue) == (fn.Kind == ast.Function)
	if !isUsedAsDeclared || fn.Body != nil && len(fn.Params.Names) != len(m.args)-1 {
		return nil
	}
	return closure
}

// A call is about to give a body its environment.
type call struct {
	moment
	closure *store.Closure
	// parameters and captured are the names that are asked about, and values holds what the body will find for them.
	parameters, captured []string
	values               map[string]value
}

// mostAsked is how many parameters a question asks about, and how many other names.
const mostAsked = 3

func askCall(m moment) *draft {
	c := call{moment: m, closure: m.callee(), values: map[string]value{}}
	if c.closure == nil {
		return nil
	}
	fn := c.closure.Func
	fits := func(v value) bool {
		return m.isBook() && named(v) != nil || !m.isBook() && isData(v) && len(m.show(v)) <= valueWidth/2
	}
	for i, name := range fn.Params.Names {
		if fits(m.args[i+1]) && m.isWritten(name, fn) && len(c.parameters) < mostAsked {
			c.parameters, c.values[name] = append(c.parameters, name), m.args[i+1]
		}
	}
	for _, b := range m.captures(fn, c.closure.Env) {
		isNoise := b.IsFunction() && lookUp(m.Env(), b.Name()) == b.Place().Value
		if fits(b.Place().Value) && !isNoise && len(c.captured) < mostAsked {
			c.captured, c.values[b.Name()] = append(c.captured, b.Name()), b.Place().Value
		}
	}
	asked := slices.Concat(c.parameters, c.captured)
	if len(asked) == 0 {
		return nil
	}
	d := &draft{kind: kindCall, situation: c, at: m.applies.Node, rule: "quiz.rule-call", mayBeCut: true}
	d.right = c.finding(nil, nil)
	d.give(say("quiz.callee-is", code(m.quote(m.applies.Operands[0].Node)), code(m.heading(fn))))
	c.giveCaptured(d)

	// If the arguments can be worked out from the caller's names, that is part of the question.
	arguments, written := m.reader(reading{}), m.quote(m.applies.Node)
	for i, operand := range m.applies.Operands[1:] {
		isAsked := i < len(fn.Params.Names) && slices.Contains(c.parameters, fn.Params.Names[i])
		if isAsked && (arguments.evaluate(operand).IsNone() || len(arguments.written) > 0) {
			arguments, written = m.reader(reading{}), m.Filled(m.applies, m.args, valueWidth)
			break
		}
	}
	var present []string
	for _, name := range slices.Concat(arguments.read, asked) {
		if v := lookUp(m.Env(), name); !v.IsNone() && !slices.Contains(present, c.entry(name, v)) {
			present = append(present, c.entry(name, v))
		} else if v.IsNone() && slices.Contains(c.captured, name) {
			d.give(say("quiz.caller-lacks", code(name)))
		}
	}
	if len(present) > 0 {
		d.give(say("quiz.caller-has", codes(present)))
	}
	d.ask, d.isEasy = say("quiz.ask-call", code(written)), len(c.captured) == 0 && !m.isBook() && len(asked) == 1
	if isCut(d.ask, codes(present)) {
		return nil
	}
	return d
}

// heading writes a function as far as the end of its parameters. A function with rules is written whole, or cut.
func (m moment) heading(fn *ast.Func) string {
	span, closer := spanOf(fn), ")"
	if m.hasLogicVariables() {
		closer = "}"
	}
	end := strings.Index(m.Program().Shown.Slice(span), closer)
	if fn.Body == nil || end < 0 {
		return m.quote(fn)
	}
	return notate.Line(m.Program().Shown, ast.Span{Start: span.Start, End: span.Start + end + 1}, valueWidth) + " …"
}

// giveCaptured tells what the captured names stood for when the closure was made, and what has happened since.
func (c call) giveCaptured(d *draft) {
	var then, since, later []string
	for _, name := range c.captured {
		now := c.entry(name, c.values[name])
		then = append(then, c.entry(name, c.whenMade(name)))
		if then[len(then)-1] != now {
			since = append(since, now)
		}
		if other := c.entry(name, c.inLatest(name)); other != now {
			later = append(later, other)
		}
	}
	if then != nil {
		d.give(say("quiz.made-where", codes(then)))
	}
	if since != nil {
		d.give(say("quiz.assigned-since", codes(since)))
		d.rule = "quiz.rule-call-assigned"
	}
	if later != nil {
		d.give(say("quiz.made-later", codes(later)))
	}
}

func (c call) entry(name string, v value) string {
	if x := named(v); x != nil && c.isBook() {
		return name + "→" + c.NameOf(x)
	}
	return c.binding(name, v)
}

// finding says what a body finds for its names, if some of them are looked up in another way.
func (c call) finding(names []string, lookUp func(name string) value) answer {
	var items []words.Message
	for _, name := range slices.Concat(c.parameters, c.captured) {
		v := c.values[name]
		if slices.Contains(names, name) {
			v = lookUp(name)
		}
		if v.IsNone() {
			items = append(items, say("quiz.is-undefined", code(name)))
		} else {
			items = append(items, code(c.entry(name, v)))
		}
	}
	return commas(items)
}

func (c call) inCaller(name string) value { return lookUp(c.Env(), name) }

// namesake returns the caller's variable of the same name as a parameter, or else the parameter's own value.
func (c call) namesake(name string) value {
	if v := c.inCaller(name); !v.IsNone() {
		return v
	}
	return c.values[name]
}

func (c call) whenMade(name string) value {
	if v, ok := c.past.closures[c.closure.Born][name]; ok && !v.IsNone() {
		return v
	}
	return c.values[name]
}

func (c call) inLatest(name string) value {
	if v := lookUp(c.past.latest[c.closure.Func], name); isData(v) || named(v) != nil && c.isBook() {
		return v
	}
	return c.values[name]
}

// newVariable returns the variable that the book's machine would make next for an identifier. It is not in the store.
func (m moment) newVariable(name string) value {
	count := int64(0)
	if counter := view.OncePerProgram(m.Observer, findCounters)[name]; counter != nil {
		count = counter.Value.N
	}
	id := store.Identity{Born: m.Steps() + 1}
	return value{Ref: &store.Variable{Identity: id, Spelling: &store.Spelling{Name: name}, Ordinal: count + 1}}
}

// counters holds, for each identifier that a local declares, the place that counts its variables.
type counters map[string]*store.Place

func findCounters(o *view.Observer) counters {
	found := counters{}
	for _, c := range o.Codes() {
		if c.Enter == state.DoLocal || c.Enter == state.DoBlock {
			for _, spelling := range c.Spellings {
				found[spelling.Name] = spelling.Count
			}
		}
	}
	return found
}

// isWritten reports whether a name is in the text of a node, as opposed to one that a front end has invented.
func (m moment) isWritten(name string, in ast.Node) bool {
	isSign := func(r rune) bool { return strings.ContainsRune(" \t\r\n{}()[],;|#?=", r) }
	written := strings.FieldsFunc(m.Program().Shown.Slice(spanOf(in)), isSign)
	return name != view.ResultPlace && slices.Contains(written, name)
}

// captures returns what a function takes from an environment, apart from the library.
func (m moment) captures(fn *ast.Func, env *store.Env) []view.Binding {
	return slices.DeleteFunc(m.Captures(&store.Closure{Func: fn, Env: env}), func(b view.Binding) bool {
		_, isPredefined := m.Program().Initial[b.Name()]
		return isPredefined && b.Env == m.Globals()
	})
}

// function returns the function whose closure the next step makes, or nil.
func (m moment) function() *ast.Func {
	for _, c := range []*state.Code{m.starts, m.applies} {
		if c != nil && c.Enter == state.DoClosure {
			return c.Node.(*ast.Func)
		}
	}
	return nil
}

// A capture is a closure that is about to be made.
type capture struct {
	moment
	fn *ast.Func
	// needed lists the names that the function takes from outside, and inScope all that it could take.
	needed, inScope []string
}

// mostListed is the most names in scope that a question lists.
const mostListed = 8

func askClosure(m moment) *draft {
	c := capture{moment: m, fn: m.function()}
	if c.fn == nil || ast.IsInvented(c.fn) || m.Dialect.MessagesAreRecords && c.isInClass() {
		return nil
	}
	// A name that is not in scope yet is the function's own, and is tied later.
	if slices.ContainsFunc(m.FreeNames(c.fn), func(name string) bool { return lookUp(m.Env(), name).IsNone() }) {
		return nil
	}
	for _, b := range m.captures(c.fn, m.Env()) {
		c.needed = append(c.needed, b.Name())
	}
	for _, b := range m.declared(m.Env()) {
		c.inScope = append(c.inScope, b.Name())
	}
	d := &draft{
		kind: kindClosure, situation: c, at: c.fn, context: []ast.Span{spanOf(c.fn)},
		ask:   say("quiz.ask-closure", code(m.heading(c.fn))),
		right: identifiers(c.needed), rule: "quiz.rule-closure", mayBeCut: true,
	}
	if len(c.needed) == 0 {
		d.rule, d.isEasy = "quiz.rule-closed", c.declaredInside() == nil
	}
	if len(c.inScope) > 0 && len(c.inScope) <= mostListed {
		d.give(say("quiz.in-scope", identifiers(c.inScope)))
	}
	return d
}

func (c capture) isInClass() bool {
	return slices.Contains(c.fn.Params.Names, "self") || slices.Contains(c.FreeNames(c.fn), "self")
}

// declaredInside lists the names that the function's body declares for itself, and uses.
func (c capture) declaredInside() (names []string) {
	for n := range ast.Walk(c.fn) {
		name, ok := n.(*ast.Name)
		if ok && name.Scope != nil && name.Scope.Owner != nil && name.Scope != &c.fn.Params &&
			spanOf(c.fn).Contains(spanOf(name.Scope.Owner)) && !ast.IsInvented(n) {
			names = append(names, name.Text)
		}
	}
	return names
}

// written returns those of some names that are in the function's text.
func (c capture) written(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !c.isWritten(name, c.fn) })
}

// with adds some of the function's own names to the needed names.
func (c capture) with(names []string) answer {
	return identifiers(slices.Concat(c.needed, c.written(names)))
}

// without leaves out some of the needed names.
func (c capture) without(isLeftOut func(name string) bool) answer {
	return identifiers(slices.DeleteFunc(slices.Clone(c.needed), isLeftOut))
}

func identifiers(names []string) answer {
	return cmp.Or(codes(slices.Compact(slices.Sorted(slices.Values(names)))), say("quiz.none"))
}

// A stack is about to take a call. It was as deep as before when the caller's body began, and will be as deep as after
// when the callee's body begins.
type stack struct {
	before, after int
}

// deepest is the deepest stack that a question is asked of.
const deepest = 60

// askDepth asks only in Oz and SubOz, since the other languages do not say what a last call does.
func askDepth(m moment) *draft {
	if m.callee() == nil || !m.hasLogicVariables() || m.Depth() > deepest {
		return nil
	}
	s, caller := m.callStack()
	d := &draft{kind: kindDepth, at: m.applies.Node, rule: "quiz.rule-inner-call"}
	if m.isBook() {
		s, caller = m.semanticStack()
	}
	if caller == nil || !spanOf(caller).Contains(spanOf(d.at)) {
		return nil
	}
	d.situation, d.right = s, number(s.after)
	d.context = []ast.Span{spanOf(caller)}
	if m.isBook() { // in the kernel language, only what follows the call matters
		d.context = append(d.context, ast.Span{Start: spanOf(d.at).Start, End: spanOf(caller).End})
		d.give(say("quiz.pairs-before", words.Count(s.before)))
	} else {
		d.give(say("quiz.frames-before", words.Count(s.before)))
	}
	d.ask = say("quiz.ask-depth", code(m.quote(d.at)), m.Program().Shown.Place(spanOf(d.at).Start).Line)
	if s.after == s.before {
		d.rule = "quiz.rule-last-call"
	}
	return d
}

func number(n int) answer { return words.Verbatim(strconv.Itoa(n)) }

// callStack counts the frames of calls, and returns the function that is running. That is nil if the count would
// depend on how paso runs the library, or passes results on.
func (m moment) callStack() (s stack, caller ast.Node) {
	var roles []state.Role
	for f, held := range m.From(m.Hidden()) {
		if roles = append(roles, f.Role); f.Role == state.InRoutine {
			return s, nil
		} else if f.Role.IsCall() {
			if s.before++; s.before == 1 && f.Latest(held).Scope != nil {
				caller = f.Latest(held).Scope.Owner
			}
		}
	}
	if caller == nil || roles[0] == state.Filling && roles[1].IsCall() {
		return s, nil
	}
	s.after = s.before + int(oneIf(!roles[0].IsCall()))
	return s, caller
}

// semanticStack is callStack for the book's machine, and counts pairs.
func (m moment) semanticStack() (stack, ast.Node) {
	body, own := m.BodyOf(state.StackPair{Env: m.Env()}), 0
	if body == nil {
		return stack{}, nil
	}
	for pair := range m.Pairs(0) {
		if m.BodyOf(pair) != body {
			break
		}
		own++
	}
	return stack{before: m.StackDepth() - own + 1, after: m.StackDepth()}, body.Scope.Owner
}
