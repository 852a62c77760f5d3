package syntax

import (
	"errors"
	"regexp"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// hugeSource is the size above which a text is not parsed again just to give a better error.
const hugeSource = 1 << 20

// parseInEach parses src in every detectable language. It returns the files that parsed, and the error that got
// furthest into the text with its language.
func parseInEach(src *ast.Source) (files []*File, furthest *diag.Error, as *Language) {
	for _, l := range detectable {
		file, err := l.parseCopy(src, Project{})
		var failure *diag.Error
		if !errors.As(err, &failure) {
			files = append(files, file)
		} else if failure.Kind == diag.Limit && len(src.Text) > hugeSource {
			return files, failure, l
		} else if furthest == nil || progress(failure) > progress(furthest) {
			furthest, as = failure, l
		}
	}
	return files, furthest, as
}

// progress measures how far a parse got. An error at the end of the text, or a limit, outranks any other.
func progress(failure *diag.Error) int {
	if failure.Incomplete || failure.Kind == diag.Limit {
		return len(failure.Source.Text) + failure.Span.Start
	}
	return failure.Span.Start
}

// detect parses src in the only language that accepts it, or says why there is no such language.
func detect(src *ast.Source, project Project) (*File, error) {
	files, furthest, as := parseInEach(src)
	switch len(files) {
	case 1:
		return files[0], nil
	case 0:
		if furthest.Kind == diag.Limit {
			return nil, furthest
		}
		if foreign := foreignSource(src); foreign != nil {
			return nil, foreign
		}
		if file, err := detectOz(src, project); file != nil || err != nil {
			return file, err
		}
		message, hint := furthest.Words()
		furthest.Reword(words.New("source.no-language", as.Title, message), hint)
		return nil, furthest
	}
	titles, flags := files[0].Language.Title, words.Verbatim("--lang "+files[0].Language.Name)
	for _, file := range files[1:] {
		titles += ", " + file.Language.Title
		flags = scan.Either(flags, words.Verbatim("--lang "+file.Language.Name))
	}
	message := words.New("source.ambiguous", titles)
	return nil, fileError(src.Name, diag.Syntax, message, words.New("source.add-flag", flags))
}

// explain improves a syntax error if the whole file seems to be in another language.
func explain(err error, src *ast.Source, lang *Language) error {
	var failure *diag.Error
	isSyntax := errors.As(err, &failure) && failure.Kind == diag.Syntax
	if !isSyntax || lang.unification != nil || len(src.Text) > hugeSource {
		return err
	}
	if foreign := foreignSource(src); foreign != nil {
		return foreign
	}
	files, _, _ := parseInEach(src)
	files = slices.DeleteFunc(files, isJustWords)
	if len(files) == 1 && (lang != fullOz || files[0].Language != subOz) {
		other := files[0].Language
		hint := words.New("source.other-language",
			other.Title, lang.Title, other.Extensions[0], other.Name)
		message, own := failure.Words()
		if !own.IsZero() {
			hint = words.New("source.or-mend", hint, lang.Title, own)
		}
		failure.Reword(message, hint)
		failure.Incomplete = false
	}
	return failure
}

// isJustWords reports whether a file parses only because a name or a number
// alone is a program, or because words in a row are an application.
func isJustWords(file *File) bool {
	return slices.ContainsFunc(file.Programs, func(p *ast.Program) bool {
		for n := range ast.Walk(p.Body) {
			if name, ok := n.(*ast.Name); ok && name.Scope == nil {
				return true
			}
		}
		return len(file.Programs) > 1 && ast.Children(p.Body) == nil
	})
}

// interpreters recognises the languages that the courses' own interpreters are written in.
var interpreters = []struct {
	language string
	mark     *regexp.Regexp
}{
	{"Racket", regexp.MustCompile(`(?m)^#lang \w+|^#reader|^\(define(-datatype)?\s`)},
	{"Standard ML", regexp.MustCompile(
		`(?m)^(datatype|exception|structure|signature|type)\s+'?\w+|^(fun|and)\s+(evalExp|evalDecl|concordar|busca)\b`,
	)},
	{"Haskell", regexp.MustCompile(`(?m)^module\s+[A-Z][\w.]*\s.*where|^import\s+(qualified\s+)?[A-Z]\w*\.`)},
}

// foreignSource returns an error if src is the code of an interpreter, and not a program for one.
func foreignSource(src *ast.Source) *diag.Error {
	for _, interpreter := range interpreters {
		if at := interpreter.mark.FindStringIndex(src.Text[:min(len(src.Text), hugeSource)]); at != nil {
			return diag.New(diag.Syntax, src, ast.Span{Start: at[0], End: at[1]},
				words.New("source.interpreter", interpreter.language),
				words.New("source.open-a-program"))
		}
	}
	return nil
}
