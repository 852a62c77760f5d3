// Package link gathers the files whose functors an Oz program may link, and adds them to the program.
//
// All of that happens before the run, so the program's Source never changes under the debugger. A path that is computed
// cannot be known then, so a program that computes one gets every functor in and below its folder.
package link

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Files says where a program's other files come from.
type Files struct {
	Open lex.Opener
	// List returns the sorted names of the files and of the folders in a folder. If it is nil, a functor's source is
	// found only at the very path that names it.
	List func(folder string) (files, folders []string)
	// Links gives the source of some functors, by their names. Its paths are like those of an ast.FunctorFile.
	Links map[string]string
}

// A project is a program with the files that have been gathered for it. Its paths are relative to the folder of the
// program's own file, and use slashes.
type project struct {
	Files
	program *ast.Program
	src     *ast.Source
	units   map[string]*unit
	// listed holds the names of the files in each folder that has been looked into.
	listed map[string][]string
	// bytesRead counts the text of every file that has been opened, and unsearched holds the files that
	// addEveryFunctor has had to pass over.
	bytesRead  int
	unsearched map[string]bool
}

// A unit is a file that an import or a link leads to. It has a functor, a syntax error, or else a problem that is
// reported where the file is imported.
type unit struct {
	file    *ast.FunctorFile
	mistake *diag.Error
	problem words.Message
	// inserts holds what the unit has added to the program's source: its own file, and those that the file inserts.
	inserts []ast.Insert
	// isSpare means that the unit is there only in case a computed path names it, and that no run has asked for it.
	isSpare atomic.Bool
}

// Gather adds to a program its Functors and its Link. If the program is a functor, exports makes its module.
// Gather returns the first syntax error in a file that the program imports, directly or not. An error in a file that
// only Module.link may reach waits until the module is needed.
func Gather(program *ast.Program, exports ast.Node, files Files) error {
	p := &project{Files: files, program: program, src: program.File, listed: map[string][]string{}}
	own := filepath.Base(p.src.Name)
	p.units = map[string]*unit{own: {problem: words.New("project.not-a-functor", own)}}
	if exports != nil {
		p.units[own] = &unit{file: &ast.FunctorFile{Path: own}}
	}
	blocks := program.Body.(*ast.Blocks)
	blocks.Link = p.find

	if !strings.Contains(p.src.Text, "functor") && program.Initial["Module"] == nil {
		return nil // most programs link nothing, and need no walk through their trees
	}
	var wanted needs
	wanted.add(blocks, program.Initial)
	for i := 0; i < len(wanted.imports); i++ {
		if u := p.follow(wanted.imports[i], &wanted); u != nil && u.mistake != nil {
			return u.mistake
		}
	}
	p.followAll(&wanted)
	if wanted.computed != nil {
		p.addEveryFunctor(&wanted)
		blocks.UnusedInserts = p.spare
	}
	if exports != nil {
		p.predefineFailed()
	}
	if exports != nil && (wanted.computed != nil || wanted.reached[own]) {
		exportOwn(program, own, exports)
	}
	return nil
}

// followAll follows each import and each link that has not been followed, and those of the files that they lead to.
func (p *project) followAll(wanted *needs) {
	for len(wanted.imports)+len(wanted.links) > 0 {
		references := slices.Concat(wanted.imports, wanted.links)
		wanted.imports, wanted.links = nil, nil
		for _, r := range references {
			p.follow(r, wanted)
		}
	}
}

// follow returns the unit that a reference means, or nil. The unit is read if it is new, and its own needs are added.
func (p *project) follow(r reference, wanted *needs) *unit {
	if system, _ := predefined.SystemModule(r.name, r.path); system != "" || r.isRemote() {
		return nil
	}
	// If no folder lists the source, it is read from where it should be. So a reader that watches files learns of it.
	found := p.search(r, p.list)
	if found == "" {
		found = p.candidates(r)[0]
	}
	if p.units[found] == nil {
		p.read(found, r.site, wanted, true)
	}
	wanted.reach(found)
	return p.units[found]
}

func (p *project) list(folder string) []string {
	if _, isListed := p.listed[folder]; !isListed && p.List != nil {
		p.listed[folder], _ = p.List(p.onDisk(folder))
	}
	return p.listed[folder]
}

func (p *project) onDisk(name string) string {
	if name = filepath.FromSlash(name); filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(p.src.Name), name)
}

// read makes a unit of a file, unless there is no such file. A file that nothing names must also look like a functor.
func (p *project) read(name string, site ast.Span, wanted *needs, isNamed bool) {
	text, err := p.Open(p.onDisk(name))
	if err == nil {
		p.bytesRead += len(text.Text)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist), !isNamed && (err != nil || !looksLikeFunctor(text, false)):
	case err != nil:
		p.units[name] = &unit{problem: words.New("project.unreadable", name, withoutPosition(err))}
	case !looksLikeFunctor(text, true):
		p.units[name] = &unit{problem: words.New("project.not-a-functor", name)}
	default:
		u, earlier := &unit{}, len(p.src.Inserts())
		u.mistake = scan.Try(func() { u.file = p.parse(text, name, site) })
		p.units[name], u.inserts = u, p.src.Inserts()[earlier:]
		if u.mistake != nil {
			u.mistake.Incomplete = false // more text at a prompt would not mend the file
			return
		}
		blocks := p.program.Body.(*ast.Blocks)
		blocks.Functors = append(blocks.Functors, u.file)
		wanted.add(u.file.Body, u.file.Initial)
	}
}

// withoutPosition returns the message of an error about a whole file.
func withoutPosition(err error) error {
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		message, _ := failure.Words()
		return message
	}
	return err
}
