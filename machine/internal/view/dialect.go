package view

import "paso/syntax/ast"

// A Dialect holds the traits of a language that change how its states are described.
type Dialect struct {
	// HasThreads means that a program has threads, which wait for free variables.
	HasThreads bool
	// InventsCode means that the front end adds names and nodes that are not in the text, and that views leave out.
	InventsCode bool
	// StringsAreLists means that a list of character codes may be shown as text.
	StringsAreLists bool
	// DescribesNameless means that a variable with no name is called by a name in scope that stands for it, or by
	// the value that holds it, rather than "_".
	DescribesNameless bool
	// MessagesAreRecords means that a method is called with one record, whose fields are the parameters.
	MessagesAreRecords bool
	// ResultsAreParameters means that a function is a procedure whose last parameter takes its result.
	ResultsAreParameters bool
	// HasDeclare means that top-level names are introduced by "declare".
	HasDeclare bool
	// HasTwoDivisions means that integers are divided by "div", and floats by "/".
	HasTwoDivisions bool
}

var oz = Dialect{
	HasThreads: true, InventsCode: true, StringsAreLists: true, DescribesNameless: true,
	MessagesAreRecords: true, ResultsAreParameters: true, HasDeclare: true, HasTwoDivisions: true,
}

func dialectOf(program *ast.Program) Dialect {
	if program.IsDataflow() {
		return oz
	}
	return Dialect{}
}
