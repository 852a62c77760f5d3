package breakpoints

import (
	"regexp"
	"slices"
	"strconv"
	"sync"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
)

// nameTarget is the form of a function's name, in any of the languages, or of Class.method.
var nameTarget = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\pL_][\pL\pM\pN_'?]*(?:\.\pL[\pL\pM\pN_]*)?$`)
})

// FunctionNames returns the names of the program's functions, procedures and methods, sorted.
func (s *Set) FunctionNames() (names []string) {
	for n := range ast.Walk(s.program.Body) {
		if fn, ok := n.(*ast.Func); ok && fn.Called != "" {
			names = append(names, fn.Called)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// functionsCalled returns every function with a name. Several objects may each have a method of that name.
func (s *Set) functionsCalled(name string) (found []*ast.Func, err error) {
	for n := range ast.Walk(s.program.Body) {
		if fn, ok := n.(*ast.Func); ok && fn.Called == name {
			found = append(found, fn)
		} else if class, ok := n.(*ast.MakeClass); ok && class.Name != nil {
			for _, method := range class.Methods {
				if class.Name.Text+"."+method.Func.Called == name {
					found = append(found, method.Func)
				}
			}
		}
	}
	if found != nil {
		return found, nil
	}
	hint := diag.Suggestion(name, s.FunctionNames())
	if hint.IsZero() {
		hint = words.New("session.other-targets")
	}
	return nil, cmdline.WithHint(words.New("session.no-function", strconv.Quote(diag.Elide(name, quotedWidth))), hint)
}

// markCalls tells the machine which functions have an enabled breakpoint.
func (s *Set) markCalls() {
	marked := map[*ast.Func]bool{}
	for _, b := range s.enabled.anywhere {
		for _, fn := range b.functions {
			marked[fn] = true
		}
	}
	s.time.MarkCalls(marked)
}
