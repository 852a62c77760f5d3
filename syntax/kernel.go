package syntax

import (
	"cmp"
	"errors"
	"io/fs"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/kernel"
	"paso/syntax/words"
)

// ToKernel translates an Oz program into the kernel language. If strict is set, each local declares one identifier.
// The result is one block, whose File is the text of the translation under the name of the original's file.
// A program of another language is refused, as is one with a class, a lock, a functor or a block that does not parse.
func ToKernel(p *ast.Program, strict bool) (*ast.Program, error) {
	translation, err := kernel.Translate(p, strict)
	if err != nil {
		return nil, err
	}
	translated, err := ReadKernel(p, translation.Text, strict)
	if failure, ok := errors.AsType[*diag.Error](err); ok { // the translation is beyond a limit of the parser
		message, _ := failure.Words()
		at, reason := translation.Origin(failure.Span.Start), words.New("translation.unreadable", message)
		return nil, diag.New(failure.Kind, p.File, at, reason, words.New("translation.leave-out"))
	} else if err != nil {
		return nil, err
	}
	translated.Kernel.Origin = func(n ast.Node) ast.Span {
		span := n.Where().Span
		return p.File.Join(translation.Origin(span.Start), translation.Origin(max(span.End-1, span.Start)))
	}
	return translated, nil
}

// ReadKernel reads back the text of a translation that ToKernel made of original. It refuses a text that is not in the
// kernel language. The text does not tell where its statements came from, so the result's Origin gives the zero Span.
func ReadKernel(original *ast.Program, text string, strict bool) (*ast.Program, error) {
	if _, err := kernel.BlocksOf(original); err != nil {
		return nil, err
	}
	noInserts := func(string) ([]byte, error) { return nil, fs.ErrNotExist }
	file, err := fullOz.parseCopy(ast.NewSource(original.File.Name, text), Project{Read: noInserts})
	if err != nil {
		return nil, err
	}
	translated := file.Programs[0]
	if err := cmp.Or(file.firstSkipped(), kernel.Check(translated)); err != nil {
		return nil, err
	}
	translated.Notation, translated.World = kernel.NotationFor(original), original.World
	translated.Kernel = &ast.Kernel{
		Original: original, IsStrict: strict,
		Origin: func(ast.Node) ast.Span { return ast.Span{} },
	}
	return translated, nil
}
