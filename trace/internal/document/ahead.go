package document

import (
	"slices"
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
)

// A lesson is opened where the program's files are absent, and is handed to other people. So it must hold all that the
// rest of the run will read or link, and no file that the run does not need. Only running the program shows which.

// readAheadSteps bounds the run that finds what a lesson must hold.
const readAheadSteps = 50_000_000

// ReadAhead runs a program that may read files or compute the path of a functor, for as long as goOn allows. It returns
// the snapshot with its Spare files set, and a note if the run has not ended.
func ReadAhead(d *Document, snapshot Snapshot, goOn func() bool) (_ Snapshot, notes []words.Message) {
	p := d.Programs[snapshot.Entry]
	if d.inserted.lesson != nil || p.World == nil {
		return snapshot, nil
	}
	uses := modulesAndMembers(p)
	if uses["OS"] && uses["getCWD"] {
		p.World.Folder()
	}
	mayRead := uses["Open"] && uses["file"] || uses["OS"] && uses["getDir"]
	if !mayRead && spareFiles(p) == nil {
		return snapshot, nil
	}
	m := machine.New(p, Options(d, snapshot.Limits))
	for toil := int64(0); !m.Done() && m.Steps()+toil < readAheadSteps && goOn(); toil += m.Toil() {
		m.Run(readAheadSteps, machine.Stops{})
	}
	if !m.Done() || m.Failure() != nil && m.Failure().Kind == diag.Limit {
		notes = append(notes, words.New("project.read-so-far", words.Count(m.Steps())))
	}
	for _, file := range p.Body.(*ast.Blocks).Functors {
		if hasBreakpointIn(p.File, file, snapshot.Bookmarks) { // a file that Link is asked for is not spare
			_, _, _ = p.Body.(*ast.Blocks).Link(ast.Span{}, "", file.Path)
		}
	}
	snapshot.Spare = spareFiles(p)
	return snapshot, notes
}

func spareFiles(p *ast.Program) []string {
	if spare := p.Body.(*ast.Blocks).UnusedInserts; spare != nil {
		return spare()
	}
	return nil
}

func hasBreakpointIn(src *ast.Source, file *ast.FunctorFile, saved lesson.Bookmarks) bool {
	label := src.Place(file.Body.Span.Start).File
	return slices.ContainsFunc(saved.Breakpoints, func(b lesson.Breakpoint) bool { return b.Span.From.File == label })
}

// modulesAndMembers returns the names of the library's modules that an Oz program uses, and of the members that it
// could select from them. Every atom in the program counts, since imports and selections are both written with atoms.
func modulesAndMembers(p *ast.Program) map[string]bool {
	names, initials := map[string]bool{}, []map[string]ast.Constant{p.Initial}
	for _, file := range p.Body.(*ast.Blocks).Functors {
		initials = append(initials, file.Initial)
	}
	for _, initial := range initials {
		for _, value := range initial {
			name, _ := value.(ast.Predefined)
			module, member, _ := strings.Cut(string(name), ".")
			names[module], names[member] = true, true
		}
	}
	for n := range ast.Walk(p.Body) {
		if literal, ok := n.(*ast.Literal); ok {
			switch atom := literal.Value.(type) {
			case ast.Atom:
				names[string(atom)] = true
			case ast.PlainAtom:
				names[string(atom)] = true
			}
		}
	}
	if names["Module"] || names["x-oz://system/Open.ozf"] || names["x-oz://system/OS.ozf"] {
		names["Open"], names["OS"] = true, true // a module that is linked by its path may have any name
	}
	return names
}

// insertsWithout returns the files that the document inserts or links, apart from some.
func (d *Document) insertsWithout(paths []string) []lesson.Inserted {
	isLeftOut := func(file lesson.Inserted) bool { return slices.Contains(paths, file.Path) }
	return slices.DeleteFunc(lesson.InsertedIn(d.Source), isLeftOut)
}

// WithoutSpare returns a document that makes the same steps as another, without the functors that its run never
// links. If ReadAhead cannot reach the end of the run, the steps are the same only as far as it has come.
func WithoutSpare(d *Document, snapshot Snapshot, goOn func() bool) (*Document, error) {
	if p := d.Programs[snapshot.Entry]; !p.IsDataflow() || spareFiles(p) == nil {
		return d, nil
	}
	if snapshot, _ = ReadAhead(d, snapshot, goOn); snapshot.Spare == nil {
		return d, nil
	}
	inserted := insertions{lesson: &lesson.Lesson{
		Name: d.Source.Name, Inserts: d.insertsWithout(snapshot.Spare), Links: lesson.LinksOf(d.inserted.project()),
	}}
	file, err := inserted.project().ParseFed(d.Source.Name, []byte(d.Source.Original()), d.Feeds)
	if err != nil {
		return nil, err
	}
	return d.withProgram(file, inserted)
}
