// Package syntax turns the bytes of a file into trees: it decodes them, chooses
// the language, parses, and resolves names. Its errors about a text are *diag.Error.
package syntax

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/resolve"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A File is a parsed source: one or more programs in one language.
type File struct {
	Language *Language
	Source   *ast.Source
	Programs []*ast.Program
	// Feeds holds the texts that ParseFed has added to the file.
	Feeds []Feed
	// Note, which may be zero, warns that typed terms may not mean what was intended.
	Note words.Message
}

// Parse reads the programs in data. If lang is nil, the language comes from the extension of name, or else is the only
// language that parses the text. Any other files are read from the disk.
func Parse(name string, data []byte, lang *Language) (*File, error) {
	return OnDisk().Parse(name, data, lang)
}

// ParseWith is Parse with a function that reads inserted files; Source.Inserts lists them afterwards. Each path that
// read gets is cleaned, and joined to the folder of the inserting file. If there is no such file, the error must match
// fs.ErrNotExist.
func ParseWith(name string, data []byte, lang *Language, read func(path string) ([]byte, error)) (*File, error) {
	return Project{Read: read}.Parse(name, data, lang)
}

// Parse is like the function Parse, for a program whose other files are the project's.
func (p Project) Parse(name string, data []byte, lang *Language) (*File, error) {
	src, err := Decode(name, data)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(src.Text) == "" {
		return nil, fileError(name, diag.Syntax, words.New("source.empty"), words.New("source.write-one"))
	}
	if lang == nil {
		lang = LanguageOfFile(name)
		switch {
		case lang != nil && lang != subOz:
		case declaredDialect(src) != nil:
			lang = declaredDialect(src)
		case lang == nil:
			return detect(src, p)
		default:
			return parseDialect(src, p)
		}
	}
	file, err := lang.parseCopy(src, p)
	if err != nil {
		return nil, explain(err, src, lang)
	}
	return file, nil
}

// parseCopy parses a copy of original, since a front end highlights its source and may append inserts to it.
func (l *Language) parseCopy(original *ast.Source, project Project) (*File, error) {
	src := new(*original)
	programs, err := l.programs(src, project.files())
	if err != nil {
		return nil, err
	}
	if limit := scan.MaxTokens() / scan.ProgramTokens; len(programs) > limit {
		return nil, diag.New(diag.Limit, src, programs[limit].Body.Where().Span,
			words.New("source.too-many-programs", limit), words.New("source.memory-flag"))
	}
	for _, p := range programs {
		resolve.Program(p)
	}
	return &File{Language: l, Source: src, Programs: programs}, nil
}

// ParseExpression reads an expression to be evaluated during a run of the program in, as by print or a breakpoint's
// condition. Its free names are looked up when it is evaluated.
func (l *Language) ParseExpression(text string, in *ast.Program) (*ast.Program, error) {
	src := decodeTyped("expression", text)
	disguised, names := l.disguise(src)
	body, err := l.expression(disguised, in)
	disguised.Text = src.Text
	if err != nil {
		return nil, err
	}
	src = disguised // the copy holds the highlighting
	undisguise(body, src, names)
	resolve.Fragment(body)
	return &ast.Program{Body: body, File: src, Shown: src, Notation: l.notation}, nil
}

// ParseEntry reads what was typed at a prompt, as programs if possible and otherwise as one expression.
func (l *Language) ParseEntry(name, text string) (*File, error) {
	src := decodeTyped(name, text)
	file, err := l.parseCopy(src, OnDisk())
	if err == nil {
		err = file.firstSkipped() // the user can type the entry again, so no part of it runs
	}
	if err == nil {
		return file, nil
	}
	if expression, failure := l.ParseExpression(text, nil); failure == nil {
		expression.File.Name = name
		return &File{Language: l, Source: expression.File, Programs: []*ast.Program{expression}}, nil
	}
	return nil, err
}
