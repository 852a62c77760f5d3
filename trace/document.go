package trace

import (
	"paso/syntax"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
)

// A Document is the content of a file: its programs and, if the file is a lesson, the places of note in a run.
type Document = document.Document

// A Semantics says which machine runs a program and, for the book's machine, the style of the translation.
type Semantics = lesson.Semantics

// The machines, for Document.Under.
const (
	Usual        = lesson.Usual        // paso's own machine, which runs every language
	Kernel       = lesson.Kernel       // the book's machine, which runs Oz's translation into the kernel language
	StrictKernel = lesson.StrictKernel // the same, with one identifier in each local
)

// A Setup says where an Oz program finds its functors, and what it may read. Open and Read use the zero Setup.
type Setup = document.Setup

// Open reads a program or a lesson from a file. The language may be nil, as for syntax.Parse.
func Open(path string, lang *syntax.Language) (*Document, error) { return document.Open(path, lang) }

// Read is like Open, for a program or a lesson that is not on disk.
func Read(name string, data []byte, lang *syntax.Language) (*Document, error) {
	return document.Read(name, data, lang)
}

// IsLesson reports whether a file's name has the extension of a lesson.
func IsLesson(name string) bool { return lesson.HasExtension(name) }
