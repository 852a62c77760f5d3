package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func defineValues() {
	defineOperators("Value", equal, operator(ast.NotEqual, `\=`, ast.Entailed), less, greater,
		operator(ast.LessOrEqual, "=<", ast.Unmixed), operator(ast.GreaterOrEqual, ">=", ast.Unmixed))
	define("Value.=", procedure(func(c *Call) *fault { return c.Unify(c.Args[0], c.Args[1]) }, anything, anything))
	define("Value.max", function(choose(less), determined, determined), "Max")
	define("Value.min", function(choose(greater), determined, determined), "Min")

	define("Value..", function(selectField, anything, anything))
	define("Value.hasFeature", function(hasFeature, determined, prim.Feature), "HasFeature")
	define("Value.condSelect", function(condSelect, determined, prim.Feature, anything), "CondSelect")

	define("Value.isDet", predicate(anything, func(v value) bool { return !v.IsFree() }), "IsDet")
	define("Value.isFree", predicate(anything, func(v value) bool { return v.IsFree() && !isFuture(v) }), "IsFree")
	define("Value.isFuture", predicate(anything, isFuture), "IsFuture")
	define("Value.isFailed", predicate(anything, func(v value) bool {
		return v.Kind() == store.KindFailure
	}), "IsFailed")
	// In Oz only a constraint makes a variable kinded, and paso has no constraints.
	define("Value.isKinded", predicate(anything, func(value) bool { return false }), "IsKinded")
	define("Value.status", function(status, anything))
	define("Value.type", pure(determined, typeOf))
	define("Value.toVirtualString", function(shownAsString, anything, integer, integer))
}

func defineLiterals() {
	define("Literal.is", typeTest(prim.Literal), "IsLiteral")
	define("Name.is", typeTest(prim.Name), "IsName")
	define("Name.new", function(func(c *Call) *fault {
		return c.Return((&store.Name{Identity: c.NewIdentity()}).AsValue())
	}), "NewName")
	define("Unit.is", predicate(determined, func(v value) bool { return v == store.Unit }), "IsUnit")
	DefineValue("Unit.unit", store.Unit)
	DefineValue("Bool.true", store.Bool(true))
	DefineValue("Bool.false", store.Bool(false))
	define("Bool.is", typeTest(prim.Boolean), "IsBool")
	define("Bool.not", predicate(prim.Boolean, func(v value) bool { return v == store.Bool(false) }), "Not")
	define("Bool.and", connective(false), "And")
	define("Bool.or", connective(true), "Or")
}

// connective makes And or Or. The argument decisive is the operand that settles the result: false for And, true for Or.
func connective(decisive bool) *Procedure {
	return function(func(c *Call) *fault {
		if c.Args[0] == store.Bool(decisive) {
			return c.Return(c.Args[0])
		}
		return c.Return(c.Args[1])
	}, prim.Boolean, anything)
}

// choose makes Max or Min. It returns the second argument if the relation holds between the two, and otherwise the
// first.
func choose(relation *ast.Primitive) func(*Call) *fault {
	return func(c *Call) *fault {
		holds, f := compare(c, relation, c.Args[0], c.Args[1])
		if holds {
			return c.Return(c.Args[1])
		}
		return c.returnUnless(c.Args[0], f)
	}
}

func selectField(c *Call) *fault {
	place, f := Field(c.Args[0], c.Args[1])
	return c.returnUnless(place.Value, f)
}

func hasFeature(c *Call) *fault {
	return c.returnUnless(store.Bool(!fieldOf(c.Args[0], c.Args[1]).Value.IsNone()), expect(prim.Container, c.Args[0]))
}

func condSelect(c *Call) *fault {
	if content := fieldOf(c.Args[0], c.Args[1]).Value; !content.IsNone() {
		return c.Return(content)
	}
	return c.returnUnless(c.Args[2], expect(prim.Container, c.Args[0]))
}

func isFuture(v value) bool {
	x, free := v.AsVariable()
	return free && x.Demand().ReadOnly
}

func status(c *Call) *fault {
	switch v := c.Args[0].Deref(); {
	case isFuture(v):
		return c.Return(store.PlainAtom("future"))
	case v.IsFree():
		return c.Return(store.PlainAtom("free"))
	case v.Kind() == store.KindFailure:
		return c.Return(store.PlainAtom("failed"))
	default:
		return c.Return(c.Tuple("det", typeOf(v)))
	}
}

// types lists the types in the order in which typeOf tries them, the narrower first.
var types = [...]prim.Want{
	prim.Integer, prim.Float, prim.Atom, prim.Name, prim.Tuple, prim.Record, prim.Cell, prim.Port, prim.Chunk,
	prim.Array, prim.Dictionary, prim.Class, prim.Instance, prim.Lock, prim.Thread,
}

func typeOf(v value) value {
	for _, want := range types {
		if want.Accepts(v) {
			return store.PlainAtom(want.TypeName())
		}
	}
	return store.PlainAtom(callable.TypeName())
}
