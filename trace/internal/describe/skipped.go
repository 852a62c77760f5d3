package describe

import (
	"paso/syntax/ast"
	"paso/syntax/words"
)

// SkippedBlocks returns the syntax error of each top-level block that a program runs without.
func SkippedBlocks(p *ast.Program) []error {
	if blocks, ok := p.Body.(*ast.Blocks); ok {
		return blocks.Skipped
	}
	return nil
}

// maxSkipped is the most skipped blocks that get a warning each. The rest are counted.
const maxSkipped = 10

// SkippedWarnings words SkippedBlocks as warnings.
func SkippedWarnings(p *ast.Program) (warnings []words.Message) {
	skipped := SkippedBlocks(p)
	for _, err := range skipped[:min(len(skipped), maxSkipped)] {
		warnings = append(warnings, words.New("session.left-out", err))
	}
	if more := len(skipped) - maxSkipped; more > 0 {
		warnings = append(warnings, words.New("session.more-left-out", words.Count(more)))
	}
	return warnings
}
