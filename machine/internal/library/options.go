package library

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// The options of a for loop, such as collect:C, are procedures that capture two cells. One holds the loop's result, and
// the other the free end of the list being collected.
const (
	totalCell = iota
	tailCell
)

var optionNames = [...]string{
	ast.Break: "break", ast.Continue: "continue", ast.Return: "return", ast.Collect: "collect",
	ast.Append: "append", ast.Prepend: "prepend", ast.Sum: "sum", ast.Product: "multiply",
	ast.Count: "count", ast.Minimize: "minimize", ast.Maximize: "maximize", ast.YieldLazily: "yield",
}

// Option returns the procedure of a loop's option.
func Option(option ast.Option, total, tail value) value {
	var p *Procedure
	switch option {
	case ast.Break, ast.Continue:
		p = procedure(leave(option))
	case ast.Return:
		p = procedure(leave(option), prim.Anything)
	case ast.Collect:
		p = procedure(func(c *Call) *fault { return collect(c, c.Args[0]) }, prim.Anything)
	case ast.YieldLazily:
		p = procedure(yield, prim.Anything)
	case ast.Append:
		p = procedure(appendAll, prim.Anything)
	case ast.Prepend:
		p = procedure(prependAll, prim.Anything)
	case ast.Sum:
		p = procedure(accumulate(plus), prim.AnyValue)
	case ast.Product:
		p = procedure(accumulate(times), prim.AnyValue)
	case ast.Count:
		p = procedure(count, prim.Boolean)
	case ast.Minimize:
		p = procedure(keepExtreme(less), prim.AnyValue)
	case ast.Maximize:
		p = procedure(keepExtreme(greater), prim.AnyValue)
	}
	return routine(optionNames[option], p, total, tail).AsValue()
}

func (c *Call) captured(i int) *store.Place { return &c.Captured[i].Ref().(*store.Cell).Place }

// leave makes break, continue or return. Each raises an exception that only its own loop catches.
func leave(option ast.Option) func(*Call) *fault {
	return func(c *Call) *fault {
		return Raise(c.Tuple(optionNames[option], append([]value{c.Captured[totalCell]}, c.Args...)...))
	}
}

// Leaving reports whether an exception came from an option of the loop whose result cell is total. If so, it returns
// the option and the value given to return.
func Leaving(exception, total value) (option ast.Option, result value, ok bool) {
	r, isRecord := exception.Deref().AsRecord()
	if !isRecord || total.IsNone() || r.Fields()[0] != total {
		return 0, store.None, false
	}
	return ast.Option(slices.Index(optionNames[:], r.Shape.Label)), r.Fields()[r.Size()-1], true
}

func collect(c *Call, element value) *fault {
	end := c.NewVariable()
	if f := c.Unify(c.captured(tailCell).Value, c.Cons(element, end)); f != nil {
		return f
	}
	c.Write(c.captured(tailCell), end)
	return nil
}

func yield(c *Call) *fault {
	if c.Phase == 0 {
		if f := collect(c, c.Args[0]); f != nil {
			return f
		}
		c.Phase, c.Args[0] = 1, c.captured(tailCell).Value
	}
	return waitNeeded(c)
}

func appendAll(c *Call) *fault {
	_, f := c.each(0, func(element value) *fault { return collect(c, element) })
	return f
}

// prependAll copies its list as a stream, and ends the copy with the list collected so far.
func prependAll(c *Call) *fault {
	if done, f := c.each(0, c.Emit); !done {
		return f
	}
	f := c.Return(c.captured(totalCell).Value)
	c.Write(c.captured(totalCell), c.Result)
	c.Result = store.None
	return f
}

func accumulate(p *ast.Primitive) func(*Call) *fault {
	return func(c *Call) *fault {
		total, f := c.Args[0], (*fault)(nil)
		if before := c.captured(totalCell).Value; !before.IsNone() {
			total, f = c.Compute(p, before, total)
		}
		if f == nil {
			c.Write(c.captured(totalCell), total)
		}
		return f
	}
}

// count adds one for a true condition. It starts from zero if another option has made the result no integer.
func count(c *Call) *fault {
	if c.Args[0] != store.Bool(true) {
		return nil
	}
	before := c.captured(totalCell).Value.Deref()
	if !before.IsInt() {
		before = store.Int(0)
	}
	total, f := c.Compute(plus, before, store.Int(1))
	if f == nil {
		c.Write(c.captured(totalCell), total)
	}
	return f
}

func keepExtreme(p *ast.Primitive) func(*Call) *fault {
	return func(c *Call) *fault {
		isBetter, f := store.Bool(true), (*fault)(nil)
		if best := c.captured(totalCell).Value; !best.IsNone() {
			isBetter, f = c.Compute(p, c.Args[0], best)
		}
		if f == nil && isBetter == store.Bool(true) {
			c.Write(c.captured(totalCell), c.Args[0])
		}
		return f
	}
}
