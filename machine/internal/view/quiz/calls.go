package quiz

import (
	"slices"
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
	return store.NewNamedVariable(id, &store.Spelling{Name: name}, count+1).AsValue()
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
