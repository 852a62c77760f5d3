package kernel

import (
	"slices"

	"paso/syntax/ast"
)

// An option of a for, such as collect:C, becomes a procedure. Some options gather the loop's result in cells. The
// others leave the turn or the loop, by an exception that holds a name which only this loop knows.

// A gathering holds the identifiers that the options of a loop share. Those that no option needs are nil.
type gathering struct {
	// list is the list being collected, and tail a cell with its free end. front is a cell with the whole list,
	// including what was prepended.
	list, tail, front *identifier
	// total is a cell with some(X), where X is the sum, product, count or extreme so far, or with none.
	total *identifier
	// tag is the name in the loop's own exceptions.
	tag *identifier
}

var exitLabels = map[ast.Option]string{ast.Break: "break", ast.Continue: "continue", ast.Return: "return"}

func (l *loop) has(some ...ast.Option) bool {
	return slices.ContainsFunc(l.node.Options, func(o ast.Option) bool { return slices.Contains(some, o) })
}

// withOptions defines the loop's options, has run write the loop itself, and binds the loop's result.
func (l *loop) withOptions(run func()) {
	whole := func() {
		l.startGathering()
		procedures := l.variablesOf(&l.node.OptionScope)
		l.openLocal(procedures...)
		for i, option := range l.node.Options {
			l.define(option, procedures[i])
		}
		l.escapable(ast.Return, func() {
			run()
			l.finish()
		})
	}
	if l.has(ast.YieldLazily) || l.node.OptionScope.Keyword == "suchthat" {
		l.list = l.result
	}
	if l.has(ast.YieldLazily) {
		l.thread(true, l.result, whole)
	} else {
		whole()
	}
}

func (l *loop) startGathering() {
	if l.has(ast.Break, ast.Continue, ast.Return) {
		l.tag = l.libraryResult("Tag", "NewName")
	}
	if l.has(ast.Collect, ast.Append, ast.Prepend, ast.YieldLazily) {
		if l.list == nil {
			l.list = l.fresh("Items")
		}
		l.tail = l.libraryResult("Tail", "NewCell", l.list)
	}
	if l.has(ast.Prepend) {
		l.front = l.libraryResult("Front", "NewCell", l.list)
	}
	if l.has(ast.Count) {
		l.total = l.libraryResult("Total", "NewCell", l.some(l.named(valueStem, "0")))
	} else if l.has(ast.Sum, ast.Product, ast.Minimize, ast.Maximize) {
		l.total = l.libraryResult("Total", "NewCell", l.named(valueStem, "none"))
	}
}

func (l *loop) some(value *identifier) *identifier { return l.named(valueStem, "some(1:%)", value) }

// define binds the procedure of an option.
func (l *loop) define(option ast.Option, name *identifier) {
	var params []*identifier
	if option != ast.Break && option != ast.Continue {
		params = append(params, &identifier{stem: "X"})
	}
	l.addProcedure(name, params, l.body(func() {
		if label, isExit := exitLabels[option]; isExit {
			l.line("raise % end", l.named(valueStem, "%", tuple(label, append([]*identifier{l.tag}, params...))))
		} else {
			l.gather(option, params[0])
		}
	}))
}

// gather adds a value to the loop's result.
func (l *loop) gather(option ast.Option, value *identifier) {
	switch option {
	case ast.Collect, ast.YieldLazily, ast.Append:
		old, end := l.fresh("Old"), l.fresh("End")
		l.library("Exchange", l.tail, old, end)
		if option == ast.Append {
			l.library("Append", value, end, old)
		} else {
			l.line("%=%", old, cell(value, end))
		}
		if option == ast.YieldLazily {
			l.library("WaitNeeded", end)
		}
	case ast.Prepend:
		l.line("%:=%", l.front, l.libraryResult(valueStem, "Append", value, l.named("Old", "@%", l.front)))
	case ast.Count:
		l.openIf(value, l.skip())
		l.accumulate(ast.Sum, l.named(valueStem, "1"))
	default:
		l.accumulate(option, value)
	}
}

// accumulate combines a value with the total. The first value is the total, so a sum of floats needs no zero.
func (l *loop) accumulate(option ast.Option, value *identifier) {
	total, before := l.fresh(valueStem), &identifier{stem: "Old"}
	combined := l.body(func() {
		switch option {
		case ast.Minimize:
			l.library("Min", before, value, total)
		case ast.Maximize:
			l.library("Max", before, value, total)
		case ast.Product:
			l.line("%=%*%", total, before, value)
		default:
			l.line("%=%+%", total, before, value)
		}
	})
	first := l.body(func() { l.line("%=%", total, value) })
	l.addCase(l.named(valueStem, "@%", l.total), fill("some(1:%)", declaration{before}), combined, first)
	l.line("%:=%", l.total, l.some(total))
}

// escapable appends the statements of write. If the loop has the option exit, they go in a try for its exception.
//
//	try s catch E then
//	   case E of break(1:U) then B=(U==Tag) if B then skip else raise E end end else raise E end end
//	end
func (l *loop) escapable(exit ast.Option, write func()) {
	if !l.has(exit) {
		write()
		return
	}
	caught, fields := &identifier{stem: exceptionStem}, []*identifier{{stem: valueStem}}
	if exit == ast.Return {
		fields = append(fields, &identifier{stem: valueStem})
	}
	l.addTry(l.body(write), caught, l.body(func() {
		l.openCase(caught, tuple(exitLabels[exit], declarations(fields)), l.raising(caught))
		l.openIf(l.named(testStem, "(%==%)", fields[0], l.tag), l.raising(caught))
		if exit == ast.Return {
			l.line("%=%", l.result, fields[1])
		}
	}))
}

// finish binds the result of a loop that has ended without a return.
func (l *loop) finish() {
	switch {
	case l.result == nil:
	case l.list != nil:
		l.line("%=nil", l.named("End", "@%", l.tail))
		if l.front != nil {
			l.line("%=@%", l.result, l.front)
		} else if l.list != l.result {
			l.line("%=%", l.result, l.list)
		}
	case l.total != nil:
		total := &identifier{stem: valueStem}
		found := l.body(func() { l.line("%=%", l.result, total) })
		content := l.named(valueStem, "@%", l.total)
		l.addCase(content, fill("some(1:%)", declaration{total}), found, l.body(l.finishEmpty))
	default:
		l.finishEmpty()
	}
}

// finishEmpty binds the result of a loop that has gathered nothing.
func (l *loop) finishEmpty() {
	switch {
	case l.has(ast.Sum, ast.Count):
		l.line("%=0", l.result)
	case l.has(ast.Product):
		l.line("%=1", l.result)
	case l.fallback != nil:
		l.line("%=%", l.result, l.fallback)
	default:
		l.raiseError(l.named(valueStem, "noResult"))
	}
}
