package scan

import (
	"cmp"
	"math"
	"runtime/debug"
	"sync/atomic"

	"paso/syntax/ast"
	"paso/syntax/words"
)

const (
	// tokenCost is an upper bound on the bytes that one token takes as it becomes a tree and then runnable code.
	tokenCost = 1280
	// ProgramTokens is the fixed memory cost of a program, counted in tokens.
	ProgramTokens = 16
	// usualMemory is the memory limit assumed for a process that has none.
	usualMemory = 2560 << 20
)

// Memory is how many bytes reading and running a source may take, or 0 to use the Go runtime's limit.
var Memory atomic.Int64

// MaxTokens returns how many tokens a source may have, which is as many as fit in the process's memory limit.
func MaxTokens() int {
	memory := cmp.Or(Memory.Load(), debug.SetMemoryLimit(-1)) // a negative argument only reads the limit
	if memory == math.MaxInt64 {
		memory = usualMemory
	}
	return int(min(memory/tokenCost, math.MaxInt32))
}

// FailTooManyTokens fails on a source that has more than MaxTokens.
func FailTooManyTokens(src *ast.Source, at ast.Span) {
	FailLimit(src, at, words.New("parse.too-many-tokens", MaxTokens()), words.New("source.memory-flag"))
}
