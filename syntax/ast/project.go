package ast

import "paso/syntax/words"

// A FunctorFile is a file whose functor a program may link. Like an inserted file, it is part of the program's Source.
type FunctorFile struct {
	// Path is relative to the folder of the program's own file, and uses slashes.
	Path string
	// Globals and Initial are as for a Program, since a functor sees none of the names of the file that imports it.
	Globals Scope
	Initial map[string]Constant
	// Body takes no arguments, applies the functor and returns the module. It is nil for the program's own file, whose
	// functor is the first block.
	Body *Func
}

// A FailedImport is the Constant of a name that the program's own functor imports from a Path that leads to no module.
// The error that Blocks.Link gave for the import is Err. It is raised if the name's value is needed.
type FailedImport struct {
	Path string
	Err  error
}

func (*FailedImport) constant() {}

// A World is all that a program can read. Each of its functions must be set, and must give the same answer each time
// that it is asked, so that every machine that runs the program makes the same steps. Several machines may ask at once.
type World struct {
	// Arguments is the program's command line.
	Arguments []string
	// Folder returns the absolute path of the folder from which relative paths start.
	Folder func() string
	// File returns the bytes of a file.
	File func(path string) (string, *ReadFailure)
	// Entries returns the sorted names in a folder.
	Entries func(path string) ([]string, *ReadFailure)
	// Input returns some bytes of standard input, from an offset that earlier answers have reached. It returns none
	// only at the end of the input.
	Input func(offset int) (string, *ReadFailure)
}

// A ReadFailure says why a World cannot read something.
type ReadFailure struct {
	// Message and Hint are those of the error that is reported. The Hint may be zero.
	Message, Hint words.Message
	// Errno, unless it is 0, is the POSIX number of an error that the program may catch, and ErrnoText is the C
	// library's text for that number.
	Errno     int
	ErrnoText string
	// IsLimit means that there is too much to read.
	IsLimit bool
}
