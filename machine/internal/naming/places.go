package naming

import (
	"slices"
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// spelt returns the variable by whose name the program knows a free variable, or nil.
func spelt(v value) *store.Variable {
	x, _ := v.AsVariable()
	root, isFree := v.Deref().AsVariable()
	if !isFree {
		return nil
	}
	if class, _ := root.Class(); x.Spelling == nil && class.Representative != nil {
		x = class.Representative
	}
	if x.Spelling == nil || isInvented(x.Spelling.Name) {
		return nil
	}
	return x
}

// isInvented reports whether a name is the front end's, and so not in the text.
func isInvented(name string) bool {
	return name == "" || name[0] == '$' || strings.HasSuffix(name, " ")
}

// valueOf returns the value of an expression that is a name in an environment, or else None.
func valueOf(n ast.Node, env *store.Env) value {
	if name, ok := n.(*ast.Name); ok {
		if holder, slot := env.Find(name.Text); holder != nil && holder.Scope == name.Scope {
			return holder.Slots[slot].Value
		}
	}
	return store.None
}

func selfIn(env *store.Env) value {
	if holder, slot := env.Find("self"); holder != nil {
		return holder.Slots[slot].Value
	}
	return store.None
}

// searchedScopes bounds a walk out through the scopes of an environment.
const searchedScopes = 32

// callAround returns the innermost function around an environment, and the scope of that function's arguments.
func callAround(env *store.Env) (*store.Env, *ast.Func) {
	for i := 0; env != nil && i < searchedScopes; env, i = env.Parent, i+1 {
		if fn, ok := env.Scope.Owner.(*ast.Func); ok {
			return env, fn
		}
	}
	return nil, nil
}

// The search for a path looks at the environments of pathFrames frames, and at pathValues values in all. It goes
// pathDepth fields deep, and looks at every field of a record that has at most smallRecord fields.
const (
	pathFrames  = 4
	pathValues  = 96
	pathDepth   = 2
	smallRecord = 16
)

// A pathFinder looks for a free variable among the fields of the records in scope.
type pathFinder struct {
	*search
	wanted *store.Variable
	left   int
}

// pathTo returns the selection that leads to a free variable with no name, such as Lifts.2, or "".
func (s *search) pathTo(place value) string {
	p, frames := pathFinder{s, place.Ref().(*store.Variable), pathValues}, 0
	for f := range s.run.From(s.depth) {
		for env := f.Env; env != nil && env != s.run.Globals && p.left > 0; env = env.Parent {
			if path := p.inScope(env); path != "" {
				return path
			}
		}
		if frames++; frames == pathFrames {
			break
		}
	}
	return ""
}

func (p *pathFinder) inScope(env *store.Env) string {
	p.left--
	for slot, held := range slices.Backward(env.Slots) {
		if p.left--; p.left <= 0 {
			break
		}
		path := p.within(held.Value.Deref(), pathDepth)
		if path == "" {
			continue
		}
		root := env.Scope.Names[slot]
		if x, ok := held.Value.AsVariable(); ok && x.Spelling != nil {
			root = x.Spelling.Name // the caller's name, if the slot is a parameter
		}
		if object := p.reader().EntityName(held.Value); object != "" {
			root = object
		}
		if !isInvented(root) {
			return root + path
		}
	}
	return ""
}

// within returns the path from a value to the variable, or "". A list has none, since nobody says Lifts.2.2.1.
func (p *pathFinder) within(v value, depth int) string {
	switch ref := v.Ref().(type) {
	case *store.Instance:
		for i, feature := range ref.Features {
			if feature.Deref().Ref() == p.wanted {
				return "." + p.constant(ref.Class.Features[i].Name)
			}
		}
		for i, attribute := range ref.Attributes {
			if attribute.Value.Deref().Ref() == p.wanted {
				return "." + p.constant(ref.Class.Attributes[i].Name)
			}
		}
	case *store.Record:
		if ref.Shape != store.ListCell && depth > 0 {
			return p.inRecord(ref, depth)
		}
	}
	return ""
}

func (p *pathFinder) inRecord(r *store.Record, depth int) string {
	fields := r.Fields()
	from, to := 0, len(fields)
	if to > smallRecord {
		// MakeTuple makes its variables one after another, so an ID tells which field to look at.
		first, ok := fields[0].AsVariable()
		if !ok || p.wanted.ID < first.ID || p.wanted.ID-first.ID >= int64(to) {
			return ""
		}
		from = int(p.wanted.ID - first.ID)
		to = from + 1
	}
	for i := from; i < to && p.left > 0; i++ {
		p.left--
		if field := fields[i].Deref(); field.Ref() == p.wanted {
			return "." + p.constant(r.Shape.Feature(i))
		} else if path := p.within(field, depth-1); path != "" {
			return "." + p.constant(r.Shape.Feature(i)) + path
		}
	}
	return ""
}
