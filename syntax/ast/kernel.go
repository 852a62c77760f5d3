package ast

// A Kernel marks a program as the translation of an Oz program into the kernel language.
// Such a program runs on the book's machine, and its File is the text of the translation.
type Kernel struct {
	// Original is the program that was translated.
	Original *Program
	// IsStrict means that each local declares one identifier.
	IsStrict bool
	// Blocks is how many top-level blocks of the original became the one thread of the translation.
	Blocks int
	// Origin returns the part of the original's file that a statement of the translation stands for.
	Origin func(statement Node) Span
}
