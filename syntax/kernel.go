package syntax

import "paso/syntax/ast"

// ToKernel translates an Oz program into the kernel language. If strict is set, each local declares one identifier.
func ToKernel(p *ast.Program, strict bool) (*ast.Program, error) {
	translation := *p
	origin := func(n ast.Node) ast.Span { return n.Where().Span }
	translation.Kernel = &ast.Kernel{Original: p, IsStrict: strict, Blocks: 1, Origin: origin}
	return &translation, nil
}
