package trace

import (
	"paso/syntax"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
)

// A Document is the content of a file: its programs and, if the file is a lesson, the places of note in a run.
type Document = document.Document

// A Semantics says which machine runs a program: paso's own, or the abstract machine of Van Roy and Haridi's book.
// Its text is the name that a lesson stores.
type Semantics = lesson.Semantics

// The semantics that a Document can have.
const (
	// UsualSemantics is paso's own machine, which runs every language.
	UsualSemantics = lesson.Usual
	// KernelSemantics is the book's machine, which runs the translation of an Oz program into the kernel language.
	KernelSemantics = lesson.Kernel
	// StrictKernelSemantics is like KernelSemantics, but each local of the translation declares one identifier.
	StrictKernelSemantics = lesson.StrictKernel
)

// A Setup says where an Oz program finds its functors, and what it may read. Open and Read use the zero Setup.
type Setup = document.Setup

// Open reads a program or a lesson from a file. The language may be nil, as for syntax.Parse.
func Open(path string, lang *syntax.Language) (*Document, error) { return Setup{}.Open(path, lang) }

// Read is like Open, for a program or a lesson that is not on disk.
func Read(name string, data []byte, lang *syntax.Language) (*Document, error) {
	return Setup{}.Read(name, data, lang)
}

// IsLesson reports whether a file's name has the extension of a lesson.
func IsLesson(name string) bool { return lesson.HasExtension(name) }
