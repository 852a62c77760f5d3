package lesson

import (
	"slices"
	"strconv"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Semantics says which machine runs a program and, for the book's machine, the style of the translation.
type Semantics uint8

// The machines.
const (
	Usual Semantics = iota
	Kernel
	StrictKernel
)

var semanticsNames = []string{"usual", "kernel", "strict-kernel"}

// SemanticsOf returns the machine that runs a program.
func SemanticsOf(p *ast.Program) Semantics {
	switch {
	case p.Kernel == nil:
		return Usual
	case p.Kernel.IsStrict:
		return StrictKernel
	}
	return Kernel
}

func (s Semantics) String() string { return semanticsNames[s] }

// MarshalText returns the name that a lesson stores.
func (s Semantics) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads the name that a lesson stores.
func (s *Semantics) UnmarshalText(name []byte) error {
	i := slices.Index(semanticsNames, string(name))
	if i < 0 {
		return words.New("lesson.no-machine", strconv.Quote(string(name)), strings.Join(semanticsNames, ", "))
	}
	*s = Semantics(i)
	return nil
}
