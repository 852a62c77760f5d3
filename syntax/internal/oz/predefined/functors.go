package predefined

import "paso/syntax/ast"

// The procedures that functors are lowered to, which the machine's library defines under these names. Each is the Value
// of the Literal that is a Call's Callee.
const (
	// NewFunctor makes a functor of a function that takes no arguments and returns the module.
	NewFunctor ast.Predefined = "functor"
	// ApplyFunctor returns the module of a functor.
	ApplyFunctor ast.Predefined = "define"
	// ImportModule takes a name and a path for Blocks.Link, and binds its last argument to that module.
	ImportModule ast.Predefined = "import"
	// ImportMember takes a feature too, and binds its last argument to that member of the module.
	ImportMember ast.Predefined = "require"
	// ExportModule gives the module of the program's own functor to the files that import that functor.
	ExportModule ast.Predefined = "export"
)
