package ast

import "slices"

// A MakeClass makes a class.
type MakeClass struct {
	Extent
	// Name, if present, is unified with the class, and the node then has no value.
	Name *Name
	// Scope holds the private labels. Each is bound to a new name before any part is evaluated.
	Scope                Scope
	Parents              []Node
	Attributes, Features []Member
	Methods              []*MethodDecl
	Locking, Final       bool
}

// A Member is an attribute or a feature of a class. Its Name is a Literal or a Name, and Init may be nil.
type Member struct{ Name, Init Node }

// A MethodDecl is a method and the messages that it takes. The Func is a Method whose parameters are
// self, then one for each of the Features, and last, if NamesMessage is set, one for the whole message.
type MethodDecl struct {
	// Label and each of the Features are a Literal or a Name.
	Label    Node
	Features []Node
	// Optional says of each feature whether a message may lack it. The Func's body starts with a Default for each that
	// may.
	Optional []bool
	// Open means that a message may have other features too.
	Open, NamesMessage bool
	Func               *Func
}

// A Default gives a method's parameter a value if the message has none for it.
type Default struct {
	Extent
	Parameter *Name
	Value     Node
}

// Parts returns the nodes that are evaluated to make the class, in order: the parents; the Name and any Init of each
// attribute and then of each feature; and the Label, the Features and the Func of each method.
func (c *MakeClass) Parts() []Node {
	parts := slices.Clone(c.Parents)
	for _, member := range slices.Concat(c.Attributes, c.Features) {
		parts = with(append(parts, member.Name), member.Init)
	}
	for _, method := range c.Methods {
		parts = append(append(append(parts, method.Label), method.Features...), method.Func)
	}
	return parts
}
