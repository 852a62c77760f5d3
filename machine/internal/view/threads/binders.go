package threads

import (
	"regexp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/claims"
	"paso/syntax/ast"
)

// A binder is a thread with a claim on a variable.
type binder struct {
	thread *store.Thread
	claims.Claim
}

// rank orders the threads that claim one variable, the likeliest to bind it highest.
func (b binder) rank(x *store.Variable) int {
	switch {
	case b.thread == nil:
		return 0
	case b.Kind == claims.Sends && IsIdle(b.thread) && (b.thread.Parent != 0 || !awaits(b.thread, x)):
		return 0 // a server sends only when it is sent to
	case awaits(b.thread, x):
		if b.Kind == claims.Passes {
			return 0
		}
		return 2
	case b.thread.Status() == store.Failed:
		if b.Kind == claims.Passes {
			return 0
		}
		return 1
	case b.Kind == claims.Passes:
		return 3
	}
	return 4
}

func awaits(t *store.Thread, x *store.Variable) bool {
	if t.Status() != store.Waiting {
		return false
	}
	parked := state.ParkedOf(t)
	return parked.For != store.ItsNeed && len(parked.Awaits) > 0 && parked.Awaits[0].Deref().Ref == x
}

// binders holds the likeliest binder of each free variable in one state.
type binders struct {
	of map[*store.Variable]binder
	// isPartial means that some thread had more left to do than could be read.
	isPartial bool
}

// Each thread may be read as far as leastFuel. Those that need more share the spare fuel, which is less while the run
// goes on, since the screen then asks at every step.
const (
	leastFuel                    = 256
	spareFuel, spareFuelAtTheEnd = 50_000, 2_000_000
)

func findBinders(o *view.Observer) *binders {
	all, spare := Known(o), spareFuel
	if o.Done() {
		spare = spareFuelAtTheEnd
	}
	found := &binders{of: make(map[*store.Variable]binder, len(all))}
	var t *store.Thread
	reader := claims.ForAll(o, func(x *store.Variable, c claims.Claim) {
		if b := (binder{t, c}); b.rank(x) > 0 && b.rank(x) > found.of[x].rank(x) {
			found.of[x] = b
		}
	})
	for _, t = range all {
		spent := reader.Spent
		reader.Read(t, leastFuel+spare/8)
		spare -= max(reader.Spent-spent-leastFuel, 0)
	}
	found.isPartial = reader.IsPartial
	return found
}

// Known returns the threads that have work left, newest first. Until the run is over, it gives only the latest.
func Known(o *view.Observer) (all []*store.Thread) {
	if o = o.Whole(); !o.Done() || o.Newest() == nil {
		all = slices.Clone(o.NewestThreads())
		return slices.DeleteFunc(all, func(t *store.Thread) bool { return t.Status() == store.Done })
	}
	all = make([]*store.Thread, 0, o.Alive())
	for t := o.Newest(); t != nil; t = t.Older {
		if t.Status() != store.Done {
			all = append(all, t)
		}
	}
	return all
}

// IsSearchPartial reports whether the search for binders left some code unread.
func IsSearchPartial(o *view.Observer) bool { return view.OncePerState(o, findBinders).isPartial }

// Declaration returns where a variable was declared, if the variable has a name.
func Declaration(v store.Value) (ast.Place, bool) {
	x := view.Declared(v)
	if x == nil || x.Spelling == nil || x.Spelling.Scope == nil || x.Spelling.Scope.Owner == nil {
		return ast.Place{}, false
	}
	source, span := x.Spelling.Unit.File, x.Spelling.Scope.Owner.Where().Span
	word := regexp.MustCompile(`(?:^|[^\pL\pN_])(` + regexp.QuoteMeta(x.Spelling.Name) + `)(?:$|[^\pL\pN_])`)
	for _, found := range word.FindAllStringSubmatchIndex(source.Slice(span), view.Page) {
		at := span.Start + found[2]
		tokens := source.TokensFrom(at)
		isInToken := len(tokens) > 0 && tokens[0].Start <= at
		if !isInToken || tokens[0].Class != ast.Comment && tokens[0].Class != ast.Quoted {
			return source.Place(at), true
		}
	}
	return source.Place(span.Start), true
}

// UsesOf returns the first equation or definition that has a variable's name on one side, or nil. It also reports
// whether the program does nothing with the variable but wait for it and print it.
func UsesOf(o *view.Observer, v store.Value) (binder ast.Node, isOnlyRead bool) {
	x := view.Declared(v)
	// A variable that an earlier entry at a prompt declared may have been put to any use.
	if x.Spelling == nil || x.Spelling.Scope == nil || x.Spelling.Unit != o.Program() {
		return nil, false
	}
	is := func(n ast.Node) bool {
		name, ok := n.(*ast.Name)
		return ok && name != nil && name.Scope == x.Spelling.Scope && name.Text == x.Spelling.Name
	}
	isOnlyRead = v.Deref().Ref.(*store.Variable).Value.N == 1 // an alias has uses of its own
	for n, parent := range ast.Walk(o.Program().Body) {
		if is(view.BoundBy(n)) {
			return n, false
		}
		isOnlyRead = isOnlyRead && (!is(n) || onlyReads(parent, n))
	}
	return nil, isOnlyRead
}

// onlyReads reports whether a node does no more with one of its parts than wait for it or print it.
func onlyReads(whole, part ast.Node) bool {
	switch n := whole.(type) {
	case *ast.Prim:
		return n.Primitive.Op < ast.Unify || n.Primitive.Op == ast.DivideFloats
	case *ast.Call:
		callee, _ := n.Callee.(*ast.Name)
		return n.Callee == part ||
			callee != nil && slices.Contains([]string{"Show", "Browse", "Inspect", "Wait"}, callee.Text)
	case *ast.If:
		return slices.ContainsFunc(n.Clauses, func(c ast.Clause) bool { return c.Test == part })
	case *ast.Match:
		return n.Subject == part
	case *ast.Select:
		return true
	}
	return false
}

// hidesAnother reports whether a variable is declared where another variable of the same name was already in scope.
func hidesAnother(x *store.Variable) bool {
	own := x.Spelling.Scope
	for n := range ast.Walk(x.Spelling.Unit.Body) {
		var scope *ast.Scope
		isAround := n.Where().Span.Contains(own.Owner.Where().Span)
		switch n := n.(type) {
		case *ast.Block:
			scope, isAround = &n.Scope, n.Span.Start <= own.Owner.Where().Span.Start
		case *ast.Local:
			scope = &n.Scope
		case *ast.Func:
			scope = &n.Params
		}
		if scope != nil && scope != own && isAround && slices.Contains(scope.Names, x.Spelling.Name) {
			return true
		}
	}
	return false
}
