package pares

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A sort is one of the datatypes of the course's interpreter. Its value is the ID of the message that names it.
type sort words.ID

const (
	literal     sort = "pares.a-literal"
	boolean     sort = "pares.a-boolean"
	expression  sort = "parse.an-expression"
	declaration sort = "pares.a-declaration"
	pattern     sort = "parse.a-pattern"
	recurrence  sort = "pares.a-recurrence"
	option      sort = "pares.an-else-clause"
)

func (s sort) noun() words.Message { return words.New(words.ID(s)) }

type constructor struct {
	sort          sort
	takesArgument bool
}

var constructors = map[string]constructor{
	"Entera": {literal, true}, "Booleana": {literal, true}, "true": {boolean, false}, "false": {boolean, false},
	"ConstExp": {expression, true}, "IdExp": {expression, true}, "IfExp": {expression, true},
	"ParExp": {expression, true}, "ApExp": {expression, true}, "LetExp": {expression, true},
	"AbsExp": {expression, true}, "RegExp": {expression, true},
	"CampoExp": {expression, true}, "IterExp": {expression, true}, "CondExp": {expression, true},
	"ValDecl": {declaration, true}, "AndDecl": {declaration, true}, "SecDecl": {declaration, true},
	"LocalDecl": {declaration, true},
	"ConstPat":  {pattern, true}, "IdPat": {pattern, true}, "ParPat": {pattern, true}, "RegPat": {pattern, true},
	"ComoPat": {pattern, true}, "Comodin": {pattern, false},
	"Recursiva": {recurrence, false}, "NoRecursiva": {recurrence, false},
	"Nothing": {option, false}, "NONE": {option, false}, "Something": {option, true}, "SOME": {option, true},
}

// describe says what a term is, for an error.
func describe(t *term) words.Message {
	switch t.kind {
	case constructTerm:
		return words.New("pares.constructed", constructors[t.text].sort.noun(), t.text)
	case integerTerm:
		return words.New("pares.an-integer")
	case stringTerm:
		return words.New("pares.the-string", strconv.Quote(diag.Elide(t.text, 30)))
	case tupleTerm:
		return words.New("pares.a-tuple", len(t.parts))
	case listTerm:
		return words.New("parse.a-list")
	default:
		return words.New("pares.a-function")
	}
}

func (r *reducer) want(t *term, kind termKind, wanted words.ID) *term {
	if t.kind != kind {
		scan.Fail(r.src, t.span, words.New("parse.expected", words.New(wanted), describe(t)), scan.NoHint)
	}
	return t
}

func (r *reducer) integer(t *term) ast.Integer {
	if t.kind == tupleTerm && len(t.parts) == 2 && t.parts[0].kind == integerTerm && t.parts[1].kind == integerTerm &&
		t.parts[0].span.End+1 == t.parts[1].span.Start {
		scan.Fail(r.src, t.span, words.New("pares.decimal-comma"), words.New("pares.write-whole"))
	}
	return r.want(t, integerTerm, "pares.an-integer").number
}

func (r *reducer) list(t *term) []*term { return r.want(t, listTerm, "parse.a-list").parts }

func (r *reducer) name(t *term) *ast.Name {
	r.occupy(t, 1+len(t.text)/bytesPerToken)
	return &ast.Name{Extent: at(t), Text: r.want(t, stringTerm, "pares.a-quoted-name").text}
}

func (r *reducer) tuple(t *term, size int) []*term {
	if t.kind != tupleTerm || len(t.parts) != size {
		wanted := words.New("pares.a-tuple", size)
		scan.Fail(r.src, t.span, words.New("parse.expected", wanted, describe(t)), scan.NoHint)
	}
	return t.parts
}

// argument checks that t is built by a constructor of the wanted sort, and returns what it was applied to.
func (r *reducer) argument(t *term, wanted sort) *term {
	if t.kind != constructTerm || constructors[t.text].sort != wanted {
		isOtherSort := func(name string) bool { return constructors[name].sort != wanted }
		names := slices.DeleteFunc(slices.Sorted(maps.Keys(constructors)), isOtherSort)
		scan.Fail(r.src, t.span, words.New("parse.expected", wanted.noun(), describe(t)),
			words.New("pares.built-with", wanted.noun(), strings.Join(names, ", ")))
	}
	if !constructors[t.text].takesArgument {
		return nil
	}
	if t.parts == nil {
		scan.Fail(r.src, t.span, words.New("pares.needs-argument", t.text), scan.NoHint)
	}
	return t.parts[0]
}

func at(t *term) ast.Extent { return ast.Extent{Span: t.span} }

func (r *reducer) literal(extent ast.Extent, t *term) ast.Node {
	arg := r.argument(t, literal)
	if t.text == "Entera" {
		n := r.integer(arg)
		r.occupy(t, n.BitLen()/bytesPerToken)
		return &ast.Literal{Extent: extent, Value: n}
	}
	r.argument(arg, boolean)
	return &ast.Literal{Extent: extent, Value: ast.Atom(arg.text)}
}

func (r *reducer) expression(t *term) ast.Node {
	defer r.descend(t)()
	r.occupy(t, nodeTokens)
	switch arg := r.argument(t, expression); t.text {
	case "ConstExp":
		return r.literal(at(t), arg)
	case "IdExp":
		return &ast.Name{Extent: at(t), Text: r.name(arg).Text}
	case "IfExp":
		parts := r.tuple(arg, 3)
		return &ast.If{Extent: at(t), Clauses: []ast.Clause{r.clause(parts)}, Else: r.expression(parts[2])}
	case "ParExp":
		parts := r.tuple(arg, 2)
		return pair(at(t), r.expression(parts[0]), r.expression(parts[1]))
	case "ApExp":
		parts := r.tuple(arg, 2)
		return r.apply(at(t), r.expression(parts[0]), r.expression(parts[1]))
	case "LetExp":
		parts := r.tuple(arg, 2)
		return &ast.Declare{Extent: at(t), Decl: r.declaration(parts[0]), Body: r.expression(parts[1])}
	case "AbsExp":
		n := &ast.Func{Extent: at(t)}
		for _, rule := range r.list(arg) {
			parts := r.tuple(rule, 2)
			n.Rules = append(n.Rules, &ast.Arm{Pattern: r.pattern(parts[0]), Body: r.expression(parts[1])})
		}
		return n
	case "RegExp":
		n := &ast.Record{Extent: at(t), Form: ast.Struct}
		for _, field := range r.list(arg) {
			parts := r.tuple(field, 2)
			feature := ast.Atom(r.name(parts[0]).Text)
			n.Fields = append(n.Fields, ast.Field{Feature: feature, Value: r.expression(parts[1])})
		}
		return n
	case "CampoExp":
		parts := r.tuple(arg, 2)
		feature := &ast.Literal{Extent: at(parts[1]), Value: ast.Atom(r.name(parts[1]).Text)}
		return &ast.Select{Extent: at(t), Form: ast.Struct, Record: r.expression(parts[0]), Feature: feature}
	case "IterExp":
		return r.iterate(at(t), r.tuple(arg, 3))
	default:
		return r.cond(at(t), r.tuple(arg, 2))
	}
}

func (r *reducer) clause(parts []*term) ast.Clause {
	return ast.Clause{Test: r.expression(parts[0]), Then: r.expression(parts[1])}
}

func (r *reducer) iterate(extent ast.Extent, parts []*term) ast.Node {
	n := &ast.Iterate{Extent: extent, Scope: ast.Scope{Keyword: "iter"}}
	for _, variable := range r.list(parts[0]) {
		triple := r.tuple(variable, 3)
		n.Scope.Names = append(n.Scope.Names, r.binder(triple[0]).Text)
		n.Inits, n.Steps = append(n.Inits, r.expression(triple[1])), append(n.Steps, r.expression(triple[2]))
	}
	n.Test, n.Result = r.expression(parts[1]), r.expression(parts[2])
	return n
}

func (r *reducer) cond(extent ast.Extent, parts []*term) ast.Node {
	n := &ast.If{Extent: extent, Exhaustive: true}
	for _, clause := range r.list(parts[0]) {
		n.Clauses = append(n.Clauses, r.clause(r.tuple(clause, 2)))
	}
	if otherwise := r.argument(parts[1], option); otherwise != nil {
		n.Else = r.expression(otherwise)
	}
	return n
}

func (r *reducer) declaration(t *term) ast.Node {
	defer r.descend(t)()
	r.occupy(t, nodeTokens)
	if t.kind == tupleTerm {
		return r.val(at(t), t)
	}
	arg := r.argument(t, declaration)
	if t.text == "ValDecl" {
		return r.val(at(t), arg)
	}
	parts := r.tuple(arg, 2)
	left, right := r.declaration(parts[0]), r.declaration(parts[1])
	switch t.text {
	case "AndDecl":
		return &ast.Both{Extent: at(t), Left: left, Right: right}
	case "LocalDecl":
		return &ast.Hide{Extent: at(t), Hidden: left, Visible: right}
	}
	return chain(at(t), left, right)
}

// val reads (recurrence, pattern, value), or the older (recurrence, (pattern, value)).
func (r *reducer) val(extent ast.Extent, t *term) ast.Node {
	var parts []*term
	if len(t.parts) == 2 && t.parts[1].kind == tupleTerm {
		parts = append([]*term{t.parts[0]}, r.tuple(t.parts[1], 2)...)
	} else {
		parts = r.tuple(t, 3)
	}
	r.argument(parts[0], recurrence)
	return &ast.Val{
		Extent: extent, Recursive: parts[0].text == "Recursiva", Pattern: r.pattern(parts[1]),
		Value: r.expression(parts[2]),
	}
}

func (r *reducer) binder(t *term) *ast.Name {
	name := r.name(t)
	r.bind(name.Text)
	return name
}

func (r *reducer) pattern(t *term) ast.Node {
	defer r.descend(t)()
	r.occupy(t, nodeTokens)
	switch arg := r.argument(t, pattern); t.text {
	case "ConstPat":
		return r.literal(at(t), arg)
	case "IdPat":
		return &ast.Name{Extent: at(t), Text: r.binder(arg).Text}
	case "ParPat":
		parts := r.tuple(arg, 2)
		return pair(at(t), r.pattern(parts[0]), r.pattern(parts[1]))
	case "RegPat":
		n := &ast.Record{Extent: at(t), Form: ast.Struct}
		for _, field := range r.list(arg) {
			name := r.binder(field)
			n.Fields = append(n.Fields, ast.Field{Feature: ast.Atom(name.Text), Value: name})
		}
		return n
	case "ComoPat":
		parts := r.tuple(arg, 2)
		return &ast.As{Extent: at(t), Name: r.binder(parts[0]), Pattern: r.pattern(parts[1])}
	default:
		return &ast.Fresh{Extent: at(t)}
	}
}
