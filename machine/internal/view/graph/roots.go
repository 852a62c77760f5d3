package graph

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/syntax/ast"
)

const (
	// framesRead is how far down the continuation a graph looks for roots.
	framesRead = 100
	// Roots start at these distances. What the current call works on is at distance 0.
	callerDistance   = 1
	buildingDistance = 3
	outerDistance    = 3
)

// addRoots adds the values that are in hand, in scope, being built, or in the scopes of callers.
func (g *grapher) addRoots() {
	for port, n := g.Ports(), 0; port != nil && n < view.Page; port, n = port.Older, n+1 {
		if stream := port.Stream.Deref(); !stream.IsFree() && !stream.IsSmall() {
			g.streams[stream.Ref()] = true
		}
	}
	if g.Options.Level == 0 {
		for _, v := range g.operands() {
			if root := g.addRoot(v, 0); root != nil {
				root.inHand = true
			}
		}
	}
	inScope := g.addScope()
	g.addBuilding()
	g.addCallers(inScope)
}

// operands returns the values in hand, except the arguments that calls keep only in case they must try another rule.
func (g *grapher) operands() []store.Value {
	values, matching := g.InHand(), g.AtPattern()
	for skip := range view.NearFrames {
		f, held := g.Peek(skip)
		if f == nil || f.Role != state.TryingRules {
			continue
		}
		if i := slices.Index(values, state.AttemptOf(held).Argument); i >= 0 && !matching {
			values = slices.Delete(values, i, i+1)
		}
		matching = false
	}
	return values
}

func (g *grapher) addRoot(v store.Value, distance int) *vertex {
	v = v.Deref()
	if v.IsFree() || !g.isNode(v) {
		return nil
	}
	if _, known := g.index[v.Ref()]; !known && (g.isStream(v) || streams.IsPart(g.Observer, v)) {
		g.streams[v.Ref()] = true
		return nil
	}
	if _, isClass := v.AsObjectClass(); isClass {
		distance += 2 * outerDistance // like a declared function, a class matters less than any data
	}
	return g.vertices[g.meet(v, distance)]
}

// addScope adds the values in scope with their names, and returns the set of those names.
func (g *grapher) addScope() map[string]bool {
	inScope, distance := map[string]bool{}, 0
	var last *store.Env
	for _, b := range g.InScope(g.EnvAt(g.Options.Level), view.Page) {
		if last != nil && last != b.Env {
			if _, isCall := last.Scope.Owner.(*ast.Func); isCall {
				distance = outerDistance
			}
		}
		last, inScope[b.Name()] = b.Env, true
		if root := g.addRoot(b.Place().Value, distance); root != nil && !b.Shadowed {
			root.Names = append(root.Names, b.Name())
			root.Changed, root.written = root.Changed || g.Changed(b.Place()), max(root.written, b.Place().At)
		}
	}
	return inScope
}

// addCallers adds the values that the waiting frames can name, so that the whole of a structure is drawn around the
// current part. A caller's value comes first if its name is also in scope here, as in a recursion.
func (g *grapher) addCallers(inScope map[string]bool) {
	var envs []*store.Env
	for f := range g.All() {
		if len(envs) == framesRead {
			break
		}
		envs = append(envs, f.Env)
	}
	if outermost, _ := g.Peek(max(g.Depth()-1, 0)); outermost != nil {
		envs = append(envs, outermost.Env)
	}
	for i, env := range slices.Compact(envs) {
		for _, b := range g.InScope(env, fieldsRead) {
			distance := callerDistance + i/2
			if !inScope[b.Name()] {
				distance += outerDistance
			}
			if root := g.addRoot(b.Place().Value, distance); root != nil && root.Alias == "" && !inScope[b.Name()] {
				root.Alias = b.Name()
			}
		}
	}
}
