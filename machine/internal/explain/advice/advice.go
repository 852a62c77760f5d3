// Package advice recognises the slips behind a clash, which both a step and an error may point out.
package advice

import (
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// OnClash explains a slip in the terms that have clashed, if they show one.
func OnClash(u *state.Unifier) words.Message {
	if u.Code.Unit.Notation.IsProlog() {
		return words.Message{}
	}
	if u.Arm > 0 {
		return OnBar(u.Code, u.Code.Arms[u.Arm-1].Node)
	}
	if equation, ok := u.Code.Node.(*ast.Equation); ok {
		return OnBar(u.Code, equation.Left, equation.Right)
	}
	return OnBar(u.Code, ast.Children(u.Code.Node)...)
}

// OnBar looks in some terms for Prolog's [H|T], which here is a list that holds a list.
func OnBar(c *state.Code, terms ...ast.Node) words.Message {
	for _, term := range terms {
		for n := range ast.Walk(term) {
			outer, ok := n.(*ast.List)
			if !ok || outer.Tail != nil {
				continue
			}
			inner, ok := outer.Items[len(outer.Items)-1].(*ast.List)
			if !ok || inner.Tail == nil || !outer.Shown.Contains(inner.Shown) {
				continue
			}
			if strings.Contains(c.Unit.Shown.Text[inner.Shown.End:outer.Shown.End], ")") { // [(H|T)] was meant
				continue
			}
			var meant []string
			for _, item := range outer.Items[:min(len(outer.Items)-1, view.ListedItems)] {
				meant = append(meant, view.Excerpt(c, item, view.QuotedWidth))
			}
			meant = append(meant, view.Excerpt(c, inner, view.QuotedWidth))
			return words.New(
				"step.bar-advice",
				view.Excerpt(c, outer, view.QuotedWidth),
				words.Count(len(outer.Items)),
				strings.Join(meant, "|"),
			)
		}
	}
	return words.Message{}
}
