package book

import (
	"strings"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A LastStep tells what the step that led to a State did, until the machine moves.
type LastStep struct {
	state *State
	// facts is nil unless the step was made singly.
	facts *state.BookStep
}

// LastStep returns the step that led to the state.
func (s *State) LastStep() LastStep { return LastStep{s, s.last()} }

// An Explanation puts the last step into words.
type Explanation struct {
	// Thread is the thread that stepped, and Depth the depth of its stack afterwards.
	Thread int64
	Depth  int
	// Statement is what the step popped, as in a Pair.
	Statement string
	// General is the rule in general, and Use is this use of it. Both are in the user's language.
	General, Use string
}

// Explain puts the last step into words. The Explanation is zero unless that step was made singly.
func (l LastStep) Explain() Explanation {
	o := l.state.observer
	if l.facts == nil {
		return Explanation{}
	}
	return Explanation{
		Thread: l.facts.Thread.Number, Depth: l.facts.Depth, Statement: l.poppedStatement(),
		General: o.Translate(l.general()), Use: o.Translate(l.describe(o.Last().Rule)),
	}
}

// poppedStatement writes what the last step popped. A call that the library made has taken its arguments with it.
func (l LastStep) poppedStatement() string {
	if l.facts.Popped.Code.IsCallback && !l.facts.Callee.IsNone() {
		return "{" + l.state.callee(l.facts.Callee, l.facts.Popped) + " …}"
	} else if l.facts.Popped.Kind == state.LibraryPair {
		return l.state.text(l.facts.Popped.Code.Node)
	}
	return l.state.statement(l.facts.Popped)
}

var generals = map[state.Rule]words.ID{
	state.RuleSkip:      "book.rule-skip",
	state.RuleSequence:  "book.rule-sequence",
	state.RuleLocal:     "book.rule-local",
	state.RuleBind:      "book.rule-bind",
	state.RuleClosure:   "book.rule-closure",
	state.RuleCall:      "book.rule-call",
	state.RuleLibrary:   "book.rule-library",
	state.RuleIf:        "book.rule-if",
	state.RuleCase:      "book.rule-case",
	state.RuleTry:       "book.rule-try",
	state.RuleCatch:     "book.rule-catch",
	state.RuleRaise:     "book.rule-raise",
	state.RuleSpawn:     "book.rule-spawn",
	state.RuleReadCell:  "book.rule-read-cell",
	state.RuleWriteCell: "book.rule-write-cell",
}

// kernelCalls holds the rules of the library's procedures that the book counts as statements of the kernel language.
var kernelCalls = map[string]words.ID{
	"NewCell":  "book.rule-new-cell",
	"Exchange": "book.rule-exchange",
	"NewPort":  "book.rule-new-port",
	"Send":     "book.rule-send",
}

func (l LastStep) general() words.Message {
	if routine, ok := l.facts.Callee.Deref().AsRoutine(); ok && kernelCalls[routine.Name] != "" {
		return words.New(kernelCalls[routine.Name])
	}
	return General(l.state.observer.Last().Rule)
}

// General states a rule of the book's machine in one line. It is zero for any other rule.
func General(rule state.Rule) words.Message {
	if id, ok := generals[rule]; ok {
		return words.New(id)
	}
	return words.Message{}
}

// partWidth bounds each statement, environment or list of bindings in a sentence, so that the whole fits two lines.
const partWidth = 48

// A use is the step that is being explained.
type use struct {
	LastStep
	*State
	*state.BookStep
	// pushed holds the new pairs, top first.
	pushed []state.StackPair
	// stays means that the step could not finish its statement, which is still on top.
	stays bool
}

// describe says what a rule has done in the last step, which must have been made singly.
func (l LastStep) describe(rule state.Rule) words.Message {
	u := use{LastStep: l, State: l.state, BookStep: l.facts}
	if u.Depth > 0 {
		u.readStack()
	}
	switch failure := u.failure(); {
	case !u.Raised.IsNone():
		return u.raise(rule)
	case failure != nil:
		message, _ := failure.Words()
		return words.New("step.error", message)
	case u.stays && u.bindings() != "":
		return words.New("book.stays-binds", u.popped(), u.bindings())
	case u.stays && !u.suspension(u.Thread).IsZero():
		return words.New("book.stays-suspended", u.popped(), u.suspension(u.Thread))
	case u.stays:
		return words.New("book.stays", u.popped())
	}
	return u.withSuspension(u.of(rule))
}

// sentenceWidth is two lines of a small screen.
const sentenceWidth = 2 * 76

// withSuspension adds to a sentence, if there is room, that the thread's next statement has to wait.
func (u use) withSuspension(sentence words.Message) words.Message {
	if suspension := u.suspension(u.Thread); !suspension.IsZero() {
		both := words.New("book.then-suspended", sentence, u.observer.ThreadLabel(u.Thread.Number), suspension)
		if utf8.RuneCountInString(u.observer.Translate(both)) <= sentenceWidth {
			return both
		}
	}
	return sentence
}

func (u *use) readStack() {
	for pair := range u.stackOf(u.Thread).Pairs(0) {
		if u.pushed == nil {
			u.stays = pair.Code == u.Popped.Code && pair.Env == u.Popped.Env && pair.Kind != state.CatchPair &&
				pair.Kind != state.CallbackPair
		}
		if len(u.pushed) == u.Pushed {
			return
		}
		u.pushed = append(u.pushed, pair)
	}
}

// failure returns the error at which the popped statement stopped, if it is one that no program can catch.
func (u use) failure() *diag.Error {
	if e := u.observer.Errors(); e != nil && e.Step == u.observer.Steps() && e.Thread == u.Thread.Number {
		return e.Err
	}
	if failure := u.observer.Failure(); failure != nil && failure.Kind != diag.Blocked && u.stays {
		return failure
	}
	return nil
}

func (u use) of(rule state.Rule) words.Message {
	switch rule {
	case state.RuleSequence:
		return words.New("book.sequence", u.popped(), u.pushedAt(0), u.pushedAt(1), u.envName(u.Popped.Env))
	case state.RuleLocal:
		return u.local()
	case state.RuleClosure:
		return u.closure()
	case state.RuleCall:
		return u.call()
	case state.RuleLibrary:
		return u.library()
	case state.RuleIf:
		return u.branch()
	case state.RuleCase:
		return u.match()
	case state.RuleTry:
		return words.New("book.try", u.pushedAt(1), u.pushedAt(0))
	case state.RuleCatch:
		return words.New("book.catch", u.popped())
	case state.RuleSpawn:
		body := u.inner(u.Popped.Code.Node.(*ast.Spawn).Body)
		return words.New("book.spawn", u.observer.ThreadLabel(u.observer.Made()),
			diag.Abridge(body, partWidth), u.envName(u.Popped.Env))
	case state.RuleReadCell:
		return u.readCell()
	case state.RuleWriteCell:
		return words.New("book.write-cell", u.popped(), u.mutations())
	case state.RuleBind:
		if bound := u.bindings(); bound != "" {
			return words.New("book.bind", u.popped(), bound)
		}
		return words.New("book.bind-nothing", u.popped())
	default:
		return words.New("book.skip")
	}
}

func (u use) popped() string { return diag.Abridge(u.poppedStatement(), view.QuotedWidth) }

// pushedAt writes the statement of a new pair. A pair is gone if a limit or the program has just ended the run.
func (u use) pushedAt(i int) string {
	if i >= len(u.pushed) {
		return "…"
	}
	return diag.Abridge(u.statement(u.pushed[i]), view.QuotedWidth)
}

// newEnv defines the environment of the new top pair, as in E2 = E1+{Y→y}.
func (u use) newEnv() string {
	if u.pushed == nil {
		return "…"
	}
	env := u.env(u.pushed[0].Env)
	if significant(u.pushed[0].Env) == significant(u.Popped.Env) {
		return env.Name
	}
	return diag.Abridge(env.Name+" = "+Extension(env), partWidth)
}

// variable returns what the popped environment maps an identifier to.
func (l LastStep) variable(n ast.Node) store.Value { return variableIn(l.facts.Popped.Env, n) }

// operands returns the variables of the identifiers that stand directly in the popped statement.
func (l LastStep) operands() (variables []store.Value) {
	if l.facts != nil {
		for _, n := range ast.Children(l.facts.Popped.Code.Node) {
			variables = append(variables, l.variable(n))
		}
	}
	return variables
}

// equation writes a variable with its value, as in x = 3.
func (u use) equation(v store.Value) string {
	name := u.field(v, partWidth)
	if x, ok := u.declared(v).AsVariable(); !ok || x.Spelling == nil || v.IsFree() {
		return name
	}
	return name + " = " + u.value(v.Deref(), view.QuotedWidth)
}

func (u use) local() words.Message {
	made := u.made()
	list := view.List(made)
	if utf8.RuneCountInString(list.In(u.observer.Style.Locale)) > partWidth*2/3 && len(made) > 1 {
		return words.New("book.local-many", len(made), view.Name(made[0]), u.pushedAt(0), u.newEnv())
	}
	return words.New("book.local", list, u.pushedAt(0), u.newEnv(), words.Count(len(made)))
}

func (u use) closure() words.Message {
	target, _ := definition(u.Popped.Code.Node)
	x := u.variable(target)
	if x.Closure() == nil {
		return words.New("book.bind-nothing", u.popped())
	}
	name := u.field(x, partWidth)
	if len(u.contextLayout(x.Closure())) == 0 {
		return words.New("book.closure-closed", name)
	}
	return words.New("book.closure", name, diag.Abridge(u.contextOf(x.Closure()), partWidth), u.envName(u.Popped.Env))
}

func (u use) call() words.Message {
	context := "{}"
	if closure := u.Callee.Closure(); closure != nil {
		context = diag.Abridge(u.contextOf(closure), view.QuotedWidth)
	}
	return words.New("book.call", u.callee(u.Callee, u.Popped), u.pushedAt(0), u.newEnv(), context)
}

func (u use) library() words.Message {
	call, bound, mutated := u.popped(), u.bindings(), u.mutations()
	switch printed := u.Printed(partWidth); {
	case u.pushed != nil && u.pushed[0].Kind == state.CallbackPair:
		return words.New("book.library-calls", call, u.pushedAt(0))
	case u.pushed != nil:
		return words.New("book.stays", call)
	case mutated != "" && bound != "":
		return words.New("book.library-both", call, bound, mutated)
	case mutated != "":
		return words.New("book.write-cell", call, mutated)
	case printed != nil:
		text := diag.Visible(strings.Join(printed, "\n"))
		return words.New("book.library-prints", call, diag.Abridge(text, partWidth))
	case u.spawned() != nil:
		return words.New("book.library-spawns", call, u.observer.ThreadLabel(u.spawned()[0]))
	case bound != "" && u.Popped.Kind == state.LibraryPair:
		return words.New("book.library-resumes", call, bound)
	case bound != "":
		return words.New("book.bind", call, bound)
	}
	return words.New("book.library", call)
}

func (u use) branch() words.Message {
	test := u.equation(u.operands()[0])
	if u.Branch == 0 {
		return words.New("book.if-true", test, u.pushedAt(0))
	}
	return words.New("book.if-false", test, u.pushedAt(0))
}

func (u use) match() words.Message {
	n := u.Popped.Code.Node.(*ast.Match)
	subject := diag.Abridge(u.equation(u.variable(n.Subject)), view.QuotedWidth)
	pattern := diag.Abridge(u.text(n.Arms[0].Pattern), partWidth/2)
	if u.Branch == 0 {
		return words.New("book.case-matches", subject, pattern, u.pushedAt(0), u.newEnv())
	}
	return words.New("book.case-differs", subject, pattern, u.pushedAt(0))
}

func (u use) readCell() words.Message {
	cell := store.None
	for n := range ast.Walk(u.Popped.Code.Node) {
		if read, ok := n.(*ast.Prim); ok && read.Primitive.Op == ast.ReadCell {
			cell = u.variable(read.Args[0])
		}
	}
	if bound := u.bindings(); bound != "" && contentOf(cell.Deref()) != nil {
		return words.New("book.read-cell", u.mutable(u.mutableOf(cell)).String(), u.popped(), bound)
	}
	return words.New("book.bind-nothing", u.popped())
}

func (u use) raise(rule state.Rule) words.Message {
	exception := diag.Abridge(u.equation(u.Raised), view.QuotedWidth)
	raised := words.New("book.raised", exception)
	if rule != state.RuleRaise {
		raised = words.New("book.failed", u.popped(), exception)
	}
	if u.IsCaught && u.pushed == nil {
		return words.New("book.rescued", raised)
	} else if u.IsCaught {
		return words.New("book.caught", raised, u.pushedAt(0), u.newEnv())
	}
	return words.New("book.uncaught", raised)
}
