// Package compile makes a tree ready to run: it gives each node its operands and its rules.
// Whatever a language chooses, such as whether an operation waits for a free operand, is decided here, once.
package compile

import (
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

type (
	code  = state.Code
	value = store.Value
)

// A Compiler turns nodes into codes.
type Compiler struct {
	// IsDataflow is set for a program with threads, and so for the expressions evaluated within it.
	IsDataflow bool
	// counts holds, for each spelling, the place that counts the variables made with it.
	counts map[string]*store.Place
	unit   *ast.Program // the program or expression that is being compiled
	// joined holds the names that each "and" declares, until the enclosing "and" takes them over.
	joined map[*code]map[string]bool
	// assigned holds the scopes that have a variable which is assigned.
	assigned map[*ast.Scope]bool
}

// New returns a Compiler for one run.
func New() *Compiler {
	return &Compiler{
		counts: map[string]*store.Place{}, joined: map[*code]map[string]bool{}, assigned: map[*ast.Scope]bool{},
	}
}

// Spelling returns what a logic variable keeps of its declaration. Variables with one name share a counter,
// which numbers them for display.
func (k *Compiler) Spelling(name string, scope *ast.Scope) *store.Spelling {
	if k.counts[name] == nil {
		k.counts[name] = &store.Place{}
	}
	return &store.Spelling{Name: name, Scope: scope, Unit: k.unit, Count: k.counts[name]}
}

// spellings returns the Spelling of each name of a scope.
func (k *Compiler) spellings(scope *ast.Scope) []*store.Spelling {
	spellings := make([]*store.Spelling, len(scope.Names))
	for i, name := range scope.Names {
		spellings[i] = k.Spelling(name, scope)
	}
	return spellings
}

// Names returns the names of all the logic variables that have been compiled so far.
func (k *Compiler) Names() map[string]bool {
	names := map[string]bool{}
	for name := range k.counts {
		names[name] = true
	}
	return names
}

// Compile returns the code of every node of a unit, parts before wholes.
func (k *Compiler) Compile(unit *ast.Program) []*code {
	k.unit = unit
	return k.compileTree(unit, unit.Body)
}

func (k *Compiler) compileTree(unit *ast.Program, root ast.Node) []*code {
	var codes, done []*code
	for n := range ast.Walk(root) {
		alone := state.Stretch{Start: int32(len(codes)), End: int32(len(codes)) + 1}
		codes = append(codes, &code{Node: n, Subtree: alone, Unit: unit, Enter: state.DoEnter})
	}
	slices.Reverse(codes)
	for _, c := range codes {
		rest := len(done) - len(ast.Children(c.Node))
		children := slices.Clone(done[rest:])
		slices.Reverse(children)
		if len(children) > 0 {
			c.Subtree.End = children[len(children)-1].Subtree.End
		}
		k.compileNode(c, children)
		done = append(done[:rest], c)
	}
	return codes
}

// withOperands makes c evaluate some operands and then apply a rule to their values. It returns c.
func withOperands(c *code, operands []*code, reduce state.Action) *code {
	c.Operands, c.Reduce = operands, reduce
	c.Immediate = !slices.ContainsFunc(operands, func(operand *code) bool { return operand.Class != state.Literal })
	return c
}

// newPhase returns another code for the same node, for a node that evaluates operands more than once.
func newPhase(c *code) *code { return &code{Node: c.Node, Subtree: c.Subtree, Unit: c.Unit} }

// compileNode chooses c's operands, parts and rules by the kind of its node.
// The children are the codes of ast.Children.
func (k *Compiler) compileNode(c *code, children []*code) {
	switch n := c.Node.(type) {
	case *ast.Literal:
		c.Class, c.Literal = state.Literal, store.Constant(n.Value)
		if procedure, ok := n.Value.(ast.Predefined); ok { // a call that the front end has added
			c.Literal, _ = library.Find(string(procedure), nil)
		}
	case *ast.Name:
		c.Name, c.Enter = n, state.DoLookup
	case *ast.Fresh:
		c.Enter = state.DoFresh
	case *ast.Skip:
		c.Enter = state.DoSkip
	case *ast.Missing:
		c.Enter = state.DoMissing
	case *ast.Prim:
		compilePrimitive(c, n.Primitive, children)
		if k.IsDataflow {
			compileOzPrimitive(c)
		}
	case *ast.Record:
		features := make([]value, len(n.Fields))
		for i, field := range n.Fields {
			features[i] = store.Constant(field.Feature)
		}
		withOperands(c, children, state.DoRecord).Details = &state.Details{}
		c.Shape, c.Positions, c.Repeated = store.NewShape(n.Form, n.Label, features)
		compileAhead(c, n.Ahead)
	case *ast.List:
		withOperands(c, children, state.DoList)
		compileAhead(c, n.Ahead)
	case *ast.Select:
		withOperands(c, children, state.DoSelect)
		if k.IsDataflow {
			c.Reduce = state.DoDot
		}
	case *ast.Update:
		withOperands(c, children, state.DoUpdate).Literal = store.Atom(n.Field)
	case *ast.Assign:
		withOperands(c, children, state.DoAssign).Name = n.Target
		k.assigned[n.Target.Scope] = true
	case *ast.Increment:
		c.Name, c.Enter = n.Target, state.DoIncrement
	case *ast.Swap:
		c.Enter = state.DoSwap
	case *ast.Equation:
		sides := []*state.Arm{k.termArm(c, n.Left, nil), k.termArm(c, n.Right, nil)}
		c.Enter, c.Details = state.DoEquation, &state.Details{Arms: sides}
	case *ast.Pipeline:
		c.Parts, c.Enter = children, state.DoOpenPipeline
	case *ast.Stage:
		withOperands(c, children, state.DoStage).Primitive = n.Primitive
		c.Enter = state.DoEnterStage
	default:
		k.compileControl(c, children)
	}
}

func compilePrimitive(c *code, p *ast.Primitive, operands []*code) {
	c.Primitive, c.Op = p, p.Op
	withOperands(c, operands, state.DoCompute)
	if !p.Accepts(len(operands)) {
		c.Reduce = state.DoWrongArity
		return
	}
	switch p.Op {
	case ast.Unify:
		c.Immediate, c.Poses, c.Reduce = false, true, state.DoPoseOperands
	case ast.NewCell:
		c.Reduce = state.DoNewCell
	case ast.ReadCell:
		c.Reduce = state.DoReadCell
	case ast.WriteCell:
		c.Reduce = state.DoWriteCell
	case ast.NewPort:
		c.Reduce = state.DoNewPort
	case ast.Send:
		c.Reduce = state.DoSend
	case ast.Clone:
		c.Reduce = state.DoClone
	default:
	}
}

var callActions = [...]state.Action{
	ast.AsDeclared: state.DoCall,
	ast.ForValue:   state.DoCallProcedure,
	ast.ForEffect:  state.DoCallProcedure,
	ast.AsSelf:     state.DoCallAsSelf,
}

func (k *Compiler) compileControl(c *code, children []*code) {
	switch n := c.Node.(type) {
	case *ast.Seq, *ast.Chain:
		c.Class, c.Parts = state.Sequence, children
	case *ast.If:
		compileIf(c, children)
	case *ast.Case:
		withOperands(c, children[:1], state.DoUnifyingCase).Parts = children[1:]
		c.Details = &state.Details{}
		for _, a := range n.Arms {
			c.Arms = append(c.Arms, k.termArm(c, a.Pattern, &a.Scope))
		}
	case *ast.Loop:
		test, body := children[:1], children[1:]
		if n.Until {
			test, body, c.Enter = body, test, state.DoRepeat
		}
		withOperands(c, test, state.DoLoop).Parts = body
	case *ast.For:
		withOperands(c, children[:2], state.DoFirstTurn).Parts = children[2:]
	case *ast.Iterate:
		compileIterate(c, n, children)
	case *ast.Func:
		c.Enter, c.Parts, c.Name = state.DoClosure, children, n.Name
		c.Details = &state.Details{AssignsParams: k.assigned[&n.Params]}
		c.Completes = n.Kind == ast.Procedure && !k.IsDataflow // an Oz procedure may pass on a result through "$"
		for _, rule := range n.Rules {
			c.Arms = append(c.Arms, paresArm(rule.Pattern, &rule.Scope))
		}
	case *ast.Call:
		withOperands(c, children, callActions[n.Use]).Use = n.Use
		if n.Use != ast.AsDeclared {
			c.Next, c.Message = &code{Node: n, Unit: c.Unit, IsCallback: true}, messageOf(c)
		}
	case *ast.Invoke:
		withOperands(c, children, state.DoInvoke).Literal = store.Atom(n.Method)
	default:
		k.compileDeclaration(c, children)
	}
}

// compileIf makes a phase of each clause.
// The parts of a phase are its branch and, for the last clause, the else branch.
func compileIf(c *code, children []*code) {
	if len(children) < 2 {
		withOperands(c, nil, state.DoOtherwise).Parts = append([]*code{nil}, children...)
		return
	}
	for ; len(children) > 3; c, children = c.Next, children[2:] {
		withOperands(c, children[:1], state.DoBranch).Parts = children[1:2]
		c.Next = newPhase(c)
	}
	withOperands(c, children[:1], state.DoBranch).Parts = children[1:]
}

// compileIterate makes three phases: the initialisers, the test, and the steps that lead back to the test.
func compileIterate(c *code, n *ast.Iterate, children []*code) {
	count := len(n.Inits)
	var inits, steps []*code
	last := map[string]int{}
	for i, name := range n.Scope.Names {
		inits, steps = append(inits, children[2*i]), append(steps, children[2*i+1])
		last[name] = i
	}
	test := withOperands(newPhase(c), children[2*count:][:1], state.DoIterateTest)
	test.Parts = children[2*count+1:]
	test.Next = withOperands(newPhase(c), steps, state.DoIterateRebind)
	test.Next.Next, c.Next = test, test
	withOperands(c, inits, state.DoIterateBegin)
	for i, name := range n.Scope.Names {
		if last[name] != i {
			withOperands(c, inits[:i], state.DoIterateRepeats)
			return
		}
	}
}

func (k *Compiler) compileDeclaration(c *code, children []*code) {
	switch n := c.Node.(type) {
	case *ast.Local:
		c.Enter, c.Parts = state.DoLocal, children
		c.Details = &state.Details{Spellings: k.spellings(&n.Scope)}
		if n.Purpose != "" { // the variables that a front end adds are nameless
			clear(c.Spellings)
		}
	case *ast.Let:
		if n.Recursive {
			c.Enter, c.Parts = state.DoLetrec, children
			return
		}
		withOperands(c, children[:len(n.Inits)], state.DoLet).Parts = children[len(n.Inits):]
	case *ast.Declare:
		c.Enter, c.Parts = state.DoDeclare, children
	case *ast.Val:
		c.Operands, c.Poses, c.Reduce = children, true, state.DoPoseVal
		c.Details = &state.Details{Arms: []*state.Arm{paresArm(n.Pattern, &n.Scope)}}
	case *ast.Both:
		k.compileBoth(c, children)
	case *ast.Hide:
		withOperands(c, children[:1], state.DoReveal)
		c.Next = withOperands(newPhase(c), children[1:], state.DoHide)
	default:
		k.compileOz(c, children)
	}
}

// termArm returns an arm whose pattern is built as a term, to be unified.
func (k *Compiler) termArm(c *code, pattern ast.Node, scope *ast.Scope) *state.Arm {
	a := &state.Arm{Node: pattern, Scope: scope, Term: k.compileTree(c.Unit, pattern)}
	if scope != nil {
		a.Spellings = k.spellings(scope)
	}
	return a
}

func paresArm(pattern ast.Node, scope *ast.Scope) *state.Arm {
	return &state.Arm{Node: pattern, Scope: scope, Pattern: paresPattern(pattern)}
}
