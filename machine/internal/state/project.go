package state

import (
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A Project is what a run has linked and read. What it points to never changes, so a checkpoint copies it as it is.
type Project struct {
	// Bodies holds the code of each ast.FunctorFile.
	Bodies map[*ast.Func]*Code
	// Links leads from the newest link to all the others.
	Links *Link
	// InputRead counts the bytes of standard input that the program has taken.
	InputRead int
}

// A Link is a variable that a thread will bind to the module of a file, or to one member of that module.
type Link struct {
	File *ast.FunctorFile
	// Member is the import of the member, or nil for the whole module.
	Member   *Code
	Variable value
	Thread   *store.Thread
	Older    *Link
}

// Link returns the link of a module or of a member, or nil.
func (p *Project) Link(file *ast.FunctorFile, member *Code) *Link {
	for link := p.Links; link != nil; link = link.Older {
		if link.File == file && link.Member == member {
			return link
		}
	}
	return nil
}

// Cycle returns the links of modules that cannot be made because each needs the next, and the last needs the first.
// The first is the oldest. It returns nil if there are none.
func (p *Project) Cycle() (cycle []*Link) {
	for start := p.Links; start != nil; start = start.Older {
		var path []*Link
		link := start
		for link != nil && !slices.Contains(path, link) {
			path, link = append(path, link), p.awaitedBy(link)
		}
		if link == start && start.Member == nil {
			cycle = slices.DeleteFunc(path, func(l *Link) bool { return l.Member != nil })
		}
	}
	return cycle
}

// awaitedBy returns the link whose variable the thread of another link is waiting for, or nil.
func (p *Project) awaitedBy(waiter *Link) *Link {
	if waiter.Thread.Status() != store.Waiting || ParkedOf(waiter.Thread).For == store.ItsNeed {
		return nil
	}
	awaited := ParkedOf(waiter.Thread).Awaits[0].Deref()
	for link := p.Links; link != nil; link = link.Older {
		if link.Variable.Deref() == awaited {
			return link
		}
	}
	return nil
}
