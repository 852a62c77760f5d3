package scan

import (
	"sync"
	"weak"

	"paso/syntax/ast"
)

// PerProgram wraps the function study in a cache of its last answer. Many expressions may be read within one program,
// and the cache saves each of them a pass over the whole program. It does not keep the program alive.
func PerProgram[T any](study func(*ast.Program) T) func(*ast.Program) T {
	var (
		lock   sync.Mutex
		last   weak.Pointer[ast.Program]
		answer T
	)
	return func(p *ast.Program) T {
		lock.Lock()
		defer lock.Unlock()
		if last.Value() != p {
			last, answer = weak.Make(p), study(p)
		}
		return answer
	}
}
