package pares

import (
	"math/big"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// With "val" and "fun" declarations, a short file can stand for an enormous tree. So maxExpansion bounds the work of
// expanding them, and maxBits the size of an integer.
const (
	maxExpansion = 5_000_000
	maxBits      = 1 << 20
)

// An smlScope is one declaration, linked to the declarations before it.
type smlScope struct {
	name  string
	value *term
	// unknown is the first unknown name that the value depends on.
	unknown *term
	outer   *smlScope
	// rank numbers the declarations of the top level from 1. It is 0 within a helper or a let.
	rank int
}

// A reducer evaluates the Standard ML that assembles programs.
type reducer struct {
	builder
	src         *ast.Source
	work, depth int
	// room is how much more memory the programs may take, counted in tokens.
	room int
	// unknown is the first unknown name met in the current top-level declaration.
	unknown   *term
	evaluated []*ast.Program
	topLevel  map[string][]*smlScope
	malformed []error
}

// descend accounts for one more level of expansion, and returns the function that leaves that level.
func (r *reducer) descend(t *term) (ascend func()) {
	r.depth++
	r.spend(t, 1)
	// Each level of nesting in the source takes up to three levels here, for an application and its parentheses.
	if r.depth > 3*scan.MaxNesting {
		r.exceeded(t, words.New("pares.too-deep", scan.MaxNesting))
	}
	return func() { r.depth-- }
}

func (r *reducer) spend(t *term, work int) {
	r.work += work
	if r.work > maxExpansion+len(r.src.Text) {
		r.exceeded(t, words.New("pares.too-large"))
	}
}

// The memory that the parts of a program take, counted in tokens.
const (
	nodeTokens    = 3   // a node, with its layout in the readable notation
	unknownTokens = 200 // an unknown name, with the search for a similar one
	bytesPerToken = 64  // the bytes of a name or a number that count as one token
)

// occupy charges the memory of a part of a program, and fails if there is no room left.
func (r *reducer) occupy(t *term, tokens int) {
	r.room -= tokens
	if r.room < 0 {
		r.exceeded(t, words.New("pares.out-of-memory"))
	}
}

func (r *reducer) exceeded(t *term, message words.Message) {
	scan.FailLimit(r.src, t.span, message, scan.NoHint)
}

func (r *reducer) declare(b smlBinding, scope *smlScope) *smlScope {
	switch {
	case b.target == nil:
		return &smlScope{name: "it", value: r.reduce(b.body, scope), unknown: r.unknown, outer: scope}
	case b.params != nil:
		helper := &term{kind: helperTerm, span: b.target.span, bindings: []smlBinding{b}, scope: scope}
		return r.match(b.target, helper, scope)
	}
	return r.match(b.target, r.reduce(b.body, scope), scope)
}

// match binds a name, or each name of a tuple.
func (r *reducer) match(target, value *term, scope *smlScope) *smlScope {
	switch {
	case target.kind == nameTerm:
		return &smlScope{name: target.text, value: value, unknown: r.unknown, outer: scope}
	case target.kind != tupleTerm:
		scan.Fail(r.src, target.span, words.New("pares.bad-target"), scan.NoHint)
	case len(target.parts) == 1:
		return r.match(target.parts[0], value, scope)
	}
	for i, part := range target.parts {
		if value.kind == unknownTerm {
			scope = r.match(part, value, scope)
		} else {
			scope = r.match(part, r.tuple(value, len(target.parts))[i], scope)
		}
	}
	return scope
}

func (r *reducer) reduce(t *term, scope *smlScope) *term {
	defer r.descend(t)()
	switch t.kind {
	case nameTerm:
		return r.lookup(t, scope)
	case letTerm:
		for _, b := range t.bindings {
			scope = r.declare(b, scope)
		}
		return r.reduce(t.parts[0], scope)
	case operatorTerm:
		return r.operate(t, scope)
	case applyTerm:
		return r.applyAll(t, scope)
	case tupleTerm, listTerm:
		parts := make([]*term, len(t.parts))
		for i, part := range t.parts {
			parts[i] = r.reduce(part, scope)
		}
		if t.kind == tupleTerm && len(parts) == 1 {
			return parts[0]
		}
		return &term{kind: t.kind, span: t.span, parts: parts}
	default:
		return t
	}
}

// find returns the declaration of a name that is visible in scope, or nil.
func (r *reducer) find(name *term, scope *smlScope) *smlScope {
	for ; scope != nil && scope.rank == 0; scope = scope.outer {
		r.spend(name, 1)
		if scope.name == name.text {
			return scope
		}
	}
	if scope == nil {
		return nil
	}
	all := r.topLevel[name.text]
	byRank := func(s *smlScope, rank int) int { return s.rank - rank }
	if seen, _ := slices.BinarySearchFunc(all, scope.rank+1, byRank); seen > 0 {
		return all[seen-1]
	}
	return nil
}

func (r *reducer) lookup(name *term, scope *smlScope) *term {
	if _, ok := constructors[name.text]; ok {
		return &term{kind: constructTerm, span: name.span, text: name.text}
	}
	if declared := r.find(name, scope); declared != nil {
		r.depend(declared.unknown)
		return declared.value
	}
	switch name.text {
	case "evalProg", "~":
		return name
	case "nil":
		return &term{kind: listTerm, span: name.span}
	}
	unknown := &term{kind: unknownTerm, span: name.span, text: name.text, scope: scope}
	r.depend(unknown)
	return unknown
}

func (r *reducer) depend(unknown *term) {
	if r.unknown == nil {
		r.unknown = unknown
	}
}

func (r *reducer) applyAll(t *term, scope *smlScope) *term {
	value := r.reduce(t.parts[0], scope)
	for _, written := range t.parts[1:] {
		if value.kind == nameTerm && value.text == "evalProg" {
			value = r.evalProg(written, scope)
		} else {
			value = r.applyOne(value, r.reduce(written, scope), ast.Span{Start: t.span.Start, End: written.span.End})
		}
	}
	return value
}

func (r *reducer) evalProg(written *term, scope *smlScope) *term {
	r.unknown = nil
	value := r.reduce(written, scope)
	for written.kind == tupleTerm && len(written.parts) == 1 {
		written = written.parts[0]
	}
	name := ""
	if written.kind == nameTerm {
		name = written.text
	}
	r.evaluated = append(r.evaluated, r.program(value, r.unknown, name))
	r.unknown = nil
	return &term{kind: tupleTerm, span: written.span}
}

func (r *reducer) applyOne(fn, arg *term, span ast.Span) *term {
	switch {
	case fn.kind == unknownTerm:
		return fn
	case fn.kind == nameTerm && fn.text == "~":
		return r.arithmetic(&term{kind: integerTerm, number: ast.Integer{Int: new(big.Int)}}, "-", arg, span)
	case fn.kind == constructTerm && fn.parts == nil && constructors[fn.text].takesArgument:
		return &term{kind: constructTerm, span: span, text: fn.text, parts: []*term{arg}}
	case fn.kind != helperTerm && arg.kind == unknownTerm:
		return arg
	case fn.kind != helperTerm:
		hint := words.New("pares.missing-separator")
		scan.Fail(r.src, span, words.New("pares.not-applicable", describe(fn), describe(arg)), hint)
	}
	r.spend(fn, len(fn.parts))
	helper, args := fn.bindings[0], append(slices.Clip(fn.parts), arg)
	if len(args) < len(helper.params) {
		return &term{kind: helperTerm, span: span, bindings: fn.bindings, scope: fn.scope, parts: args}
	}
	scope := fn.scope
	for i, param := range helper.params {
		scope = r.match(param, args[i], scope)
	}
	// A term that a helper builds gets the span of the call, which tells the helper's uses apart.
	built := *r.reduce(helper.body, scope)
	if built.kind == constructTerm {
		built.span = span
	}
	return &built
}

// operate reduces a run of operators of one level: arithmetic, or the joining of lists.
func (r *reducer) operate(t *term, scope *smlScope) *term {
	if joins := slices.Contains(smlLevels[0], t.parts[1].text); !joins {
		value := r.reduce(t.parts[0], scope)
		for i := 1; i < len(t.parts); i += 2 {
			value = r.arithmetic(value, t.parts[i].text, r.reduce(t.parts[i+1], scope), t.span)
		}
		return value
	}
	list := &term{kind: listTerm, span: t.span}
	for i := 0; i < len(t.parts); i += 2 {
		operand := r.reduce(t.parts[i], scope)
		if operand.kind == unknownTerm || i+1 < len(t.parts) && t.parts[i+1].text == "::" {
			list.parts = append(list.parts, operand)
		} else {
			r.spend(t, len(operand.parts))
			list.parts = append(list.parts, r.list(operand)...)
		}
	}
	return list
}

func (r *reducer) arithmetic(left *term, operator string, right *term, span ast.Span) *term {
	for _, operand := range []*term{left, right} {
		if operand.kind == unknownTerm {
			return operand
		}
	}
	operation := map[string]func(z, x, y *big.Int) *big.Int{
		"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul,
	}[operator]
	number := operation(new(big.Int), r.integer(left).Int, r.integer(right).Int)
	result := &term{kind: integerTerm, span: span, number: ast.Integer{Int: number}}
	if result.number.BitLen() > maxBits {
		r.exceeded(result, words.New("pares.huge-integer"))
	}
	r.spend(result, len(result.number.Bits()))
	return result
}
