// Package oz is the front end of Oz 3. It passes a text through the packages below it:
//
//	lex         scans the text into tokens, and carries out directives such as \insert
//	parse       turns the tokens of one block into phrases
//	lower       turns phrases into the shared tree, by where each stands
//	link        gathers the other files whose functors the program may link
//
// Package phrase defines the phrases, and package predefined the names that need no declaration. This package splits a
// file into blocks, assembles them into a program, and gives Oz its notation. Package kernel translates a resolved
// program into the kernel language.
package oz

import (
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/link"
	"paso/syntax/internal/oz/lower"
	"paso/syntax/internal/oz/parse"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Files says where the files that a program inserts or links come from.
type Files = link.Files

// IsPredefined reports whether Oz predefines a name, even if paso leaves it out.
func IsPredefined(name string) bool { return predefined.Has(name) }

// maxSkipped is how many blocks may have syntax errors before the whole text is refused.
const maxSkipped = 1000

// Parse reads a file as one program, and appends its other files to src. A block with a syntax error is skipped. If
// every block is skipped, Parse returns the first error, which has the rest as its Others.
//
//	file = {block}
func Parse(src *ast.Source, files Files) (programs []*ast.Program, err error) {
	return ParseFed(src, files, nil)
}

// A Feed is a text whose blocks follow those of a file. If IsShown is set, the text ends in an expression to browse.
type Feed struct {
	Source  *ast.Source
	IsShown bool
}

// ParseFed is Parse for a file and the texts that are fed to it, which it appends to src.
func ParseFed(src *ast.Source, files Files, feeds []Feed) (programs []*ast.Program, err error) {
	return readProgram(src, files, feeds, func(*phrase.Body) {})
}

// ParseEntry is Parse for what is typed at a prompt. A functor with a name is defined there, and not applied.
func ParseEntry(src *ast.Source, files Files) (programs []*ast.Program, err error) {
	return readProgram(src, files, nil, func(last *phrase.Body) {
		if functor := phrase.WholeFunctor(last); functor != nil && last.Declared != nil {
			last.Declarations = append(last.Declarations, &phrase.Wildcard{}) // so the functor is not the whole block
		}
	})
}

// ParseShowing is Parse for a text that ends in an expression. The program browses that expression, whose span is
// returned.
func ParseShowing(src *ast.Source, files Files) (programs []*ast.Program, shown ast.Span, err error) {
	programs, err = readProgram(src, files, nil, func(last *phrase.Body) { shown = browseLast(last) })
	return programs, shown, err
}

// browseLast makes a block browse its last phrase, and returns the span of that phrase.
func browseLast(block *phrase.Body) (shown ast.Span) {
	phrases := block.Phrases
	if len(phrases) == 0 {
		phrases = block.Declarations
	}
	if len(phrases) > 0 {
		n := phrases[len(phrases)-1]
		shown = n.Where().Outer
		browse := &phrase.Variable{Place: phrase.EmptyAt(shown.Start), Name: "Browse"}
		phrases[len(phrases)-1] = &phrase.Call{Place: phrase.PlaceOf(shown), Callee: browse, Args: []phrase.Phrase{n}}
	}
	return shown
}

// readProgram does the work of Parse. It lets amend change the file's last block before that block is lowered.
func readProgram(src *ast.Source, files Files, feeds []Feed, amend func(*phrase.Body)) (_ []*ast.Program, err error) {
	defer scan.Catch(&err)
	texts := make([]*ast.Source, len(feeds))
	for i, feed := range feeds {
		texts[i] = feed.Source
	}
	own, fed := lex.File(src, files.Open, texts...)
	a := newAssembler(src)
	a.addBlocks(own, amend)
	if skipped := a.blocks.Skipped; len(skipped) > maxSkipped || skipped != nil && a.blocks.Items == nil {
		return nil, FirstSkipped(a.program)
	}
	if a.blocks.Items == nil {
		a.add(&phrase.Body{}, false)
	}
	for i, scanned := range fed {
		a.addBlocks(scanned, func(last *phrase.Body) {
			if feeds[i].IsShown {
				browseLast(last)
			}
		})
	}
	if err := link.Gather(a.program, a.exports, files); err != nil {
		return nil, err
	}
	return []*ast.Program{a.finish()}, nil
}

// addBlocks parses each block of a text and adds it, or else skips it. It lets amend change the last block.
func (a *assembler) addBlocks(scanned lex.Tokens, amend func(last *phrase.Body)) {
	src, tokens, limit := a.program.File, scanned.List, scan.MaxTokens()/scan.ProgramTokens
	for start := 0; start < len(tokens) && len(a.blocks.Skipped) <= maxSkipped; {
		end := start + 1
		for end < len(tokens) && !tokens[end].Is("declare") {
			end++
		}
		isWholeFile := end-start == len(tokens) && a.blocks.Items == nil
		if failure := scan.Try(func() {
			if end < len(tokens) {
				a.add(parse.Block(src, scanned.Slice(start, end), tokens[end:end+1]), false)
				return
			}
			block := parse.Block(src, scanned.Slice(start, end), scanned.End)
			amend(block)
			a.add(block, isWholeFile)
		}); failure != nil {
			a.skip(failure, tokens[start:end])
		}
		if len(a.blocks.Items) > limit {
			message := words.New("source.too-many-programs", limit)
			scan.FailLimit(src, tokens[start].Span, message, words.New("source.memory-flag"))
		}
		start = end
	}
}

// FirstSkipped returns the error of the first block that a program skips, with the rest as its Others, or nil.
func FirstSkipped(program *ast.Program) error {
	blocks, ok := program.Body.(*ast.Blocks)
	if !ok || blocks.Skipped == nil {
		return nil
	}
	first := *blocks.Skipped[0].(*diag.Error) //nolint:errorlint // Parse stores only such errors
	first.SetOthers(blocks.Skipped[1:])
	return &first
}

// ParseExpression reads an expression, statements that end in an expression, or else statements. It also accepts the
// names that only the screen writes: X^2, #12 and _7.
func ParseExpression(src *ast.Source, _ *ast.Program) (n ast.Node, err error) {
	defer scan.Catch(&err)
	return lower.Fragment(src, parse.Fragment(src, lex.Fragment(src)))
}
