package faults

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// Some slips are good syntax with another meaning, so only a fault brings them to light.

// slipWidth is the room that a hint gives to a piece of the source.
const slipWidth = 30

// adviseOnSlips adds to the hint of a fault that has been worded, if the text shows a likely cause.
func adviseOnSlips(f *fault) {
	unit := cmp.Or(f.Unit, f.CurrentUnit())
	advice := cmp.Or(minusAdvice(f, unit), capitalAdvice(f, unit))
	if f.Cause == state.WrongArguments {
		f.hint = cmp.Or(advice, f.hint) // what the number of arguments suggests would mislead
	} else {
		f.hint = joinHints("parse.and-hint", f.hint, advice)
	}
}

// minusAdvice explains a fault that comes of `{F A -1}`, where the two arguments are one subtraction.
func minusAdvice(f *fault, unit *ast.Program) words.Message {
	var found *ast.Prim
	spacesSeparate := unit.Notation.Minus == "~"
	switch f.Cause {
	case state.Mismatch, state.Blocked:
		// Nothing can be subtracted from a function, so the minus was a sign wherever it stands.
		if n, ok := f.At.(*ast.Prim); ok && looksLikeSign(unit.File, n) &&
			(f.value(0).Kind() == store.KindFunction || spacesSeparate && standsInRow(unit.Body, n)) {
			found = n
		}
	case state.WrongArguments, state.WrongMessage, state.NoElement, state.UnequalLengths, state.Clash:
		found = signAmong(unit.File, ast.Children(f.At))
	default:
	}
	if found == nil {
		return words.Message{}
	}
	_, signed := splitAtMinus(unit.File, found)
	return words.New("parse.subtraction", oneLine(unit.File.Slice(found.Span)), oneLine(signed))
}

func oneLine(text string) string {
	return strings.Join(strings.Fields(diag.Elide(text, slipWidth)), " ")
}

// splitAtMinus returns the text before and after the operator of an infix subtraction.
func splitAtMinus(src *ast.Source, n *ast.Prim) (before, after string) {
	gap := ast.Span{Start: n.Args[0].Where().Span.End, End: n.Args[1].Where().Span.Start}
	if gap.Start > gap.End || !n.Span.Contains(gap) || !strings.Contains(src.Slice(gap), "-") {
		return "", ""
	}
	minus := gap.Start + strings.LastIndexByte(src.Slice(gap), '-')
	return src.Text[n.Span.Start:minus], src.Text[minus+1 : n.Span.End]
}

// looksLikeSign reports whether a node is a subtraction with a space before its operator and none after.
func looksLikeSign(src *ast.Source, n *ast.Prim) bool {
	if n.Primitive.Op != ast.Subtract || len(n.Args) != 2 {
		return false
	}
	before, after := splitAtMinus(src, n)
	return strings.TrimSpace(before) != before && strings.TrimSpace(after) == after
}

// signAmong returns the first subtraction that looks like a sign, in some expressions or their operands and fields.
func signAmong(src *ast.Source, parts []ast.Node) *ast.Prim {
	pending := slices.Clone(parts)
	for ; len(pending) > 0; pending = pending[1:] {
		if n, ok := pending[0].(*ast.Prim); ok && looksLikeSign(src, n) {
			return n
		}
		switch pending[0].(type) {
		case *ast.Prim, *ast.List, *ast.Record:
			pending = append(pending, ast.Children(pending[0])...)
		}
	}
	return nil
}

// standsInRow reports whether an expression is part of a call, a list or a record, where spaces separate the parts.
func standsInRow(root, part ast.Node) bool {
	for n := range ast.Walk(root) {
		switch n.(type) {
		case *ast.Call, *ast.List, *ast.Record:
			if slices.Contains(ast.Children(n), part) {
				return true
			}
		}
	}
	return false
}

// capitalAdvice explains a fault that comes of an atom written for a variable, as in `fun {Double n} 2*n end`.
func capitalAdvice(f *fault, unit *ast.Program) words.Message {
	atom := ""
	switch f.Cause {
	case state.NoArm:
		atom = atomInPatterns(unit.File, f.Code.Node)
	case state.UndeclaredName:
		if fn, ok := f.Code.Node.(*ast.Func); ok && parameterPattern(fn.Body) != nil {
			atom = atomInPatterns(unit.File, fn.Body)
		}
	case state.Mismatch:
		culprit, _ := f.value(0).Deref().Atom()
		isWritten := func(n ast.Node) bool { return bareAtom(unit.File, n) == culprit }
		if n, ok := f.At.(*ast.Prim); ok && f.hint.IsZero() && slices.ContainsFunc(n.Args, isWritten) {
			atom = culprit
		}
	case state.Clash:
		if n, ok := f.Unifier().Code.Node.(*ast.Bind); ok && n.Target.Where().Span.Start == n.Span.Start {
			atom = bareAtom(unit.File, n.Target)
		}
	default:
	}
	if atom == "" {
		return words.Message{}
	}
	atom = diag.Elide(atom, slipWidth)
	_, size := utf8.DecodeRuneInString(atom)
	return words.New("parse.needs-capital", atom, strings.ToUpper(atom[:size])+atom[size:])
}

var lowerCaseName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\p{Ll}[\pL\pN_]*$`)
})

// bareAtom returns the text of a node that is an atom with no quotes and no meaning of its own, or else "".
func bareAtom(src *ast.Source, n ast.Node) string {
	literal, ok := n.(*ast.Literal)
	if !ok {
		return ""
	}
	text := src.Slice(literal.Span)
	if literal.Value != ast.Atom(text) || !lowerCaseName().MatchString(text) ||
		slices.Contains([]string{"nil", "true", "false"}, text) {
		return ""
	}
	return text
}

// atomInPatterns returns an atom that a match seems to take for a variable, or else "".
// Such an atom is a whole parameter, or a part of a pattern that the arm's body repeats.
func atomInPatterns(src *ast.Source, n ast.Node) string {
	if atom := bareAtom(src, parameterPattern(n)); atom != "" {
		return atom
	}
	var arms []*ast.Arm
	switch n := n.(type) {
	case *ast.Match:
		arms = n.Arms
	case *ast.Case:
		arms = n.Arms
	}
	for _, arm := range arms {
		repeated := map[string]bool{}
		for part := range ast.Walk(arm.Body) {
			repeated[bareAtom(src, part)] = true
		}
		for part := range ast.Walk(arm.Pattern) {
			if atom := bareAtom(src, part); atom != "" && part != arm.Pattern && repeated[atom] {
				return atom
			}
		}
	}
	return ""
}
