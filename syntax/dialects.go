package syntax

import (
	"errors"
	"regexp"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz"
)

// SubOz and Oz share an extension, so the text has to tell them apart.

var languageLine = regexp.MustCompile(`(?i)^[ \t]*%+[ \t]*lang:[ \t]*(oz|suboz)[ \t]*(\n|$)`)

// declaredDialect returns the language that a first line "% lang: oz" or "% lang: suboz" names, or nil.
func declaredDialect(src *ast.Source) *Language {
	if match := languageLine.FindStringSubmatch(src.Text); match != nil {
		return LanguageNamed(match[1])
	}
	return nil
}

// parseDialect parses a .oz file as SubOz or as Oz, whichever fits. If neither does, the error is that of the dialect
// that the text looks like.
func parseDialect(src *ast.Source, project Project) (*File, error) {
	small, smallErr := subOz.parseCopy(src, project)
	if smallErr == nil && !slices.ContainsFunc(small.Programs, usesOzLibrary) {
		return small, nil
	}
	full, fullErr := fullOz.parseCopy(src, project)
	if fullErr == nil && full.firstSkipped() == nil {
		return full, nil
	}
	if isLimit(smallErr) || oz.SignsOf(src).SubOz {
		return small, explain(smallErr, src, subOz)
	}
	return full, explain(fullErr, src, fullOz)
}

// detectOz parses a text that no other language accepts. Both results are nil unless the text is Oz, or was clearly
// meant to be.
func detectOz(src *ast.Source, project Project) (*File, error) {
	file, err := fullOz.parseCopy(src, project)
	if err == nil && file.firstSkipped() == nil && !ast.IsInvented(file.Programs[0].Body.(*ast.Blocks).Items[0]) {
		return file, nil
	}
	if signs := oz.SignsOf(src); signs.Oz && !signs.SubOz {
		return file, err
	}
	return nil, nil
}

func usesOzLibrary(p *ast.Program) bool {
	for n := range ast.Walk(p.Body) {
		if name, ok := n.(*ast.Name); ok && name.Scope == nil && oz.IsPredefined(name.Text) {
			return true
		}
	}
	return false
}

func isLimit(err error) bool {
	failure, ok := errors.AsType[*diag.Error](err)
	return ok && failure.Kind == diag.Limit
}

// firstSkipped returns the error of the first block that the file skips, or nil.
func (f *File) firstSkipped() error { return oz.FirstSkipped(f.Programs[0]) }
