package kernel

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
)

// try translates a try. A finally needs an outer try, which records how the rest ended.
//
//	try s1 finally s2 end ⟹
//	try s1 U=ok catch E then U=raised(1:E) end s2 case U of raised(1:E) then raise E end else skip end
func (t *translator) try(n *ast.Try, result *identifier) {
	if n.Finally == nil {
		t.catch(n, result)
		return
	}
	ending, caught := t.fresh("Ending"), &identifier{stem: exceptionStem}
	body := t.body(func() {
		if n.Arms == nil {
			t.translate(n.Body, result)
		} else {
			t.catch(n, result)
		}
		t.line("%=ok", ending)
	})
	t.addTry(body, caught, t.body(func() { t.line("%=raised(1:%)", ending, caught) }))
	t.translate(n.Finally, nil)
	t.addCase(ending, fill("raised(1:%)", declaration{caught}), t.raising(caught), t.skip())
}

// catch translates a try without its finally.
//
//	try s1 catch p then s2 end ⟹ try s1 catch E then case E of p then s2 else raise E end end end
func (t *translator) catch(n *ast.Try, result *identifier) {
	body := t.body(func() {
		if result != nil && mayBindEarly(n.Body) {
			t.line("%=%", result, t.operand(n.Body)) // a handler needs the result to be free
		} else {
			t.translate(n.Body, result)
		}
	})
	caught, first := &identifier{stem: exceptionStem}, n.Arms[0]
	if name, ok := first.Pattern.(*ast.Name); ok && first.Guard == nil {
		t.addTry(body, t.use(name), t.bodyOf(first.Body, result))
		return
	}
	t.addTry(body, caught, t.body(func() { t.arms(caught, n.Arms, result, t.raising(caught)) }))
}

// mayBindEarly reports whether an expression might bind its result and raise an exception afterwards, as X|{F} does.
func mayBindEarly(n ast.Node) bool {
	switch n := n.(type) {
	case nil, *ast.Name, *ast.Literal, *ast.Chars, *ast.Fresh, *ast.Prim, *ast.Select, *ast.Func, *ast.Raise:
		return false
	case *ast.Seq:
		return mayBindEarly(n.Items[len(n.Items)-1])
	case *ast.Local:
		return mayBindEarly(n.Body)
	case *ast.If:
		return mayBindEarly(n.Clauses[0].Then) || mayBindEarly(n.Else)
	}
	return true
}

// raising returns a body that raises an exception.
func (t *translator) raising(exception *identifier) *sequence {
	return t.body(func() { t.line("raise % end", exception) })
}

// raiseNoElse raises the error of an if or a case that has no branch to take. A case adds its subject.
func (t *translator) raiseNoElse(subject ...*identifier) {
	file, at := t.program.File.Locate(t.origin.Start)
	var fields []*identifier
	for _, value := range []ast.Constant{ast.Atom("noElse"), ast.PlainAtom(file), phrase.Integer(at.Line)} {
		fields = append(fields, t.operand(literal(value)))
	}
	t.raiseError(append(fields, subject...)...)
}

// raiseError raises error(kernel(…) …), which is the shape of the errors that Oz itself raises.
func (t *translator) raiseError(fields ...*identifier) {
	reason := t.named(valueStem, "%", tuple("kernel", fields))
	debug := t.named(valueStem, "d(info:% stack:%)", t.named(valueStem, "unit"), t.named(valueStem, "nil"))
	t.line("raise % end", t.named(exceptionStem, "error(1:% debug:%)", reason, debug))
}

// tuple writes a record whose features are 1 to n.
func tuple[W word](label string, fields []W) row {
	s, words := shape{label: literal(ast.Atom(label))}, make([]word, len(fields))
	for i, field := range fields {
		s.features, words[i] = append(s.features, literal(phrase.Integer(i+1))), field
	}
	return s.with(words)
}
