package ast

// A Scope is a group of names that are declared together. A name's slot is its index; of two equal names the first
// counts.
type Scope struct {
	Names   []string
	Mutable bool
	// Keyword is the word that introduces the scope, as the screen should call it: "local", "var".
	Keyword string
	// Owner is the node that makes the scope, and nil for the globals. Name resolution sets it.
	Owner Node
}

// A Local binds each of its names to a new free variable.
type Local struct {
	Extent
	Scope Scope
	Body  Node
}

// A Let binds its names to Inits in parallel. If it is Recursive, each init is a *Func that sees the new scope.
type Let struct {
	Extent
	Scope     Scope
	Inits     []Node
	Body      Node
	Recursive bool
}

// A Declare evaluates Body in the environment that a declaration makes.
// The declarations are Val, Chain, Both and Hide.
type Declare struct {
	Extent
	Decl, Body Node
}

// A Val declares the variables of a pattern by matching the pattern against a value. If it is Recursive, each closure
// bound directly to a name is rebuilt to see those variables.
type Val struct {
	Extent
	Pattern, Value Node
	Recursive      bool
	Scope          Scope // set by name resolution
}

// A Chain is two or more declarations, each of which sees the names of the earlier ones.
type Chain struct {
	Extent
	Decls []Node
}

// A Both is two declarations that do not see each other and may not share a name.
type Both struct {
	Extent
	Left, Right Node
	Scope       Scope // set by name resolution
}

// A Hide is "local Hidden in Visible end". Visible sees the names of Hidden, and only the names of Visible are
// declared.
type Hide struct {
	Extent
	Hidden, Visible Node
	Scope           Scope // set by name resolution
}
