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

// A Linker finds what an import or a call of Module.link means. The site is the span of that import or call, and name
// is the imported variable, if any. The answer is a file, a module of the library, or else an error at the site.
type Linker func(site Span, name, path string) (*FunctorFile, Predefined, error)

// A FailedImport is the Constant of a name that the program's own functor imports from a Path that leads to no module.
// Err, which is the Linker's answer, is raised if the name's value is needed.
type FailedImport struct {
	Path string
	Err  error
}

func (*FailedImport) constant() {}

// The procedures that functors are lowered to. Each is the Value of the Literal that is a Call's Callee.
const (
	// NewFunctor makes a functor of a function that takes no arguments and returns the module.
	NewFunctor Predefined = "functor"
	// ApplyFunctor returns the module of a functor.
	ApplyFunctor Predefined = "define"
	// ImportModule takes a name and a path for the Linker, and binds its last argument to that module.
	ImportModule Predefined = "import"
	// ImportMember takes a feature too, and binds its last argument to that member of the module.
	ImportMember Predefined = "require"
	// ExportModule gives the module of the program's own functor to the files that import that functor.
	ExportModule Predefined = "export"
)

// A World is all that a program can read. It answers a question in the same way each time that it is asked, so every
// machine that runs the program makes the same steps. Several machines may ask at once.
type World interface {
	// Arguments returns the program's command line.
	Arguments() []string
	// Folder returns the absolute path of the folder from which relative paths start.
	Folder() string
	// File returns the bytes of a file, and Entries the sorted names in a folder.
	File(path string) (string, *Refusal)
	Entries(path string) ([]string, *Refusal)
	// Input returns some bytes of standard input, from an offset that earlier answers have reached. It returns none
	// only at the end of the input.
	Input(offset int) (string, *Refusal)
}

// A Refusal says why something cannot be read.
type Refusal struct {
	Problem, Remedy words.Message
	// Errno, unless it is 0, is the POSIX number of an error that the program may catch, and Reason is the C library's
	// text for that number.
	Errno  int
	Reason string
	// IsLimit means that there is too much to read.
	IsLimit bool
}
