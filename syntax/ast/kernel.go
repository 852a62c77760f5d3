package ast

// A Kernel marks a program as the translation of an Oz program into the kernel language.
// Such a program runs on the abstract machine of Van Roy and Haridi's book. Its File is the text of the translation,
// in which all the blocks of the original have become one.
type Kernel struct {
	// Original is the program that was translated.
	Original *Program
	// IsStrict means that each local declares one identifier.
	IsStrict bool
	// Origin returns the part of the original's file that a statement of the translation stands for.
	Origin func(statement Node) Span
}
