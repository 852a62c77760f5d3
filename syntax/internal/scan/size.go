package scan

import (
	"cmp"
	"math"
	"runtime/debug"

	"paso/syntax/ast"
	"paso/syntax/words"
)

const (
	// tokenCost bounds the bytes that a token takes on its way to a tree and to code that runs.
	tokenCost = 1280
	// ProgramTokens is how many tokens' worth of memory a program takes, however short it is.
	ProgramTokens = 16
	// usualMemory stands in for the memory limit of a process that has none.
	usualMemory = 2560 << 20
)

// MaxTokens returns how many tokens a source may have, which is as many as fit in the process's memory limit.
func MaxTokens() int {
	memory := cmp.Or(Memory.Load(), debug.SetMemoryLimit(-1)) // a negative limit only reads it
	if memory == math.MaxInt64 {
		memory = usualMemory
	}
	return int(min(memory/tokenCost, math.MaxInt32))
}

func (s *Scanner) tooLong(limit int) {
	FailLimit(s.Source, ast.Span{Start: s.Pos, End: s.Pos}, words.New("parse.too-many-tokens", limit), words.New("source.memory-flag"))
}
