package oz

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/lower"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// An assembler builds one program from the blocks of a file.
type assembler struct {
	program *ast.Program
	blocks  *ast.Blocks
	// declared holds the names that the blocks so far declare.
	declared map[string]phrase.Declaration
	// advice holds a hint for each undeclared name whose cause shows in the text, such as a skipped block.
	advice map[string]words.Message
	// exports is the record of the module, if the file is a functor.
	exports ast.Node
}

func newAssembler(src *ast.Source) *assembler {
	blocks := &ast.Blocks{Extent: ast.Extent{Span: src.Own()}}
	program := &ast.Program{
		Body: blocks, Result: ast.ResultNone, File: src, Notation: Notation,
		Globals: ast.Scope{Keyword: "predefined"}, Initial: map[string]ast.Constant{},
	}
	return &assembler{
		program: program, blocks: blocks, declared: map[string]phrase.Declaration{}, advice: map[string]words.Message{},
	}
}

// add lowers a block and appends it to the program. If lowering fails, the program is unchanged.
func (a *assembler) add(n *phrase.Body, isWholeFile bool) {
	var lowered lower.Lowered
	if functor := phrase.WholeFunctor(n); functor != nil && isWholeFile {
		lowered = lower.WholeFunctor(a.program.File, functor)
		a.exports = lowered.Exports
	} else {
		lowered = lower.Block(a.program.File, n, a.declared, predefined.Library{})
	}
	a.blocks.Items = append(a.blocks.Items, lowered.Block)
	for _, d := range lowered.Declared {
		a.declared[d.Name] = d
	}
	for _, name := range lowered.MeantAsDeclared {
		if a.advice[name].IsZero() {
			a.advice[name] = words.New("oz.not-declared", name)
		}
	}
	lowered.Predefine(&a.program.Globals, a.program.Initial)
}

// skip records a block that has a syntax error. It guesses from the tokens which names the block would have declared,
// so that a later use of such a name gets a hint.
func (a *assembler) skip(failure *diag.Error, tokens []scan.Token) {
	a.blocks.Skipped = append(a.blocks.Skipped, failure)
	if !tokens[0].Is("declare") {
		return
	}
	_, at := a.program.File.Locate(tokens[0].Start)
	hint := words.New("oz.left-out", at.Line)
	for i := 1; i < len(tokens)-1; i++ {
		isDefined := tokens[i-1].Is("{") && (tokens[i-2].Is("proc", "fun") || tokens[i-2].Text == "lazy")
		if tokens[i].Kind == scan.Variable && (isDefined || tokens[i-1].Is("class", "declare") || tokens[i+1].Is("=")) {
			a.advice[tokens[i].Text] = hint
		}
	}
}

// finish returns the program. A program that has advice of its own gets a copy of the notation to hold it.
func (a *assembler) finish() *ast.Program {
	if src, own := a.program.File, &a.blocks.Span; src.Inserts() != nil && strings.HasSuffix(src.Slice(*own), "\n") {
		own.End-- // past the last line break lies the gap before the next file, which is on no line of this file
	}
	if advice := a.advice; len(advice) > 0 {
		own := *Notation
		own.Advise = func(name string) words.Message {
			if hint, known := advice[name]; known {
				return hint
			}
			return advise(name)
		}
		own.Advice = func(name string) string { return own.Advise(name).Error() }
		a.program.Notation = &own
	}
	return a.program
}
