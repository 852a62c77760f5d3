package library

import (
	"errors"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// An Outside is the part of the machine that links functors and reads files.
type Outside interface {
	Project() *state.Project
	// World is nil if the program can read nothing.
	World() *ast.World
	// Site returns the call that is being made, and Main the thread of the program's first block.
	Site() *state.Code
	Main() *store.Thread
	// Find is the Link of the ast.Blocks of the call's program.
	Find(name, path string) (*ast.FunctorFile, ast.Predefined, error)
	// Load returns a function that makes the module of a file.
	Load(file *ast.FunctorFile) value
	// Explain returns the error of a fault, at the call.
	Explain(f *fault) *diag.Error
	// ShowOutput ends the machine's run after this step, so that its caller can write out what has been printed.
	ShowOutput()
}

// Constant returns the value that a global starts with.
func Constant(c ast.Constant, newIdentity func() store.Identity) value {
	if failed, ok := c.(*ast.FailedImport); ok {
		return notFound(failed.Path, failed.Err, newIdentity)
	}
	name, isPredefined := c.(ast.Predefined)
	if !isPredefined {
		return store.Constant(c)
	}
	if v, ok := Find(string(name), newIdentity); ok {
		return v
	}
	return Absent(string(name))
}

// notFound returns the failed value that stands for a module which cannot be linked. Its exception is
// system(module(notFound load Path) debug:unit).
func notFound(path string, why error, newIdentity func() store.Identity) value {
	record := func(shape *store.Shape, fields ...value) value {
		r := store.NewRecord(newIdentity(), shape, len(fields))
		copy(r.Fields(), fields)
		return r.AsValue()
	}
	failure, _ := errors.AsType[*diag.Error](why)
	reason := record(&store.Shape{Label: "module"}, store.Atom("notFound"), store.Atom("load"), store.PlainAtom(path))
	return failedValue(record(explainedShape("system", failure), reason, store.Unit))
}

func explainedShape(label string, failure *diag.Error) *store.Shape {
	return &store.Shape{Label: label, Features: []value{store.Int(1), store.Atom("debug")}, Origin: failure}
}

// explained returns the exception label(reason debug:unit), which is reported as an error if nothing catches it.
func explained(h Host, label string, reason value, failure *diag.Error) value {
	return recordOfShape(h, explainedShape(label, failure), []value{reason, store.Unit})
}

// RaiseExplained raises label(reason debug:unit), whose error has a message and perhaps a hint.
func (c *Call) RaiseExplained(label string, reason value, message, hint words.Message) *fault {
	return Raise(explained(c, label, reason, c.Outside().Explain(state.Worded(diag.Exception, message, hint))))
}

// Strings returns a list of strings.
func Strings(c *Call, texts []string) value {
	items := make([]value, len(texts))
	for i, text := range texts {
		c.Spend(len(text) * cellBytes)
		items[i] = c.String(text)
	}
	return c.List(items...)
}
