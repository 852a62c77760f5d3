package quiz

import (
	"cmp"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An update is about to change a field of an Obliq object.
type update struct {
	moment
	target *store.Object
	// self is the object of the method that is running, or nil.
	self *store.Object
	// paths lists the ways to name the field: in the target, and in the objects that could be taken for the target.
	paths []path
}

// A path leads from a name, and through at most one field, to an object.
type path struct {
	text       string
	root, leaf *store.Object
}

func askObject(m moment) *draft {
	if !m.does(state.DoUpdate) {
		return nil
	}
	u, d := update{moment: m}, &draft{kind: kindObject, at: m.applies.Node, rule: "quiz.rule-update"}
	u.target, _ = m.args[0].AsObject()
	if u.target == nil || u.target.Shape.Index(m.applies.Literal, len(u.target.Fields)) < 0 {
		return nil
	}
	outside, sent := m.Env(), ast.Node(nil)
	d.context = []ast.Span{spanOf(d.at)}
	for f, held := range m.All() {
		if !f.Role.IsCall() {
			continue
		}
		call := f.Latest(held)
		if sent != nil || call.Tail > 0 || call.Site.Reduce != state.DoInvoke {
			return nil // with calls inside calls, too much would have to be told
		}
		u.self, _ = call.Arguments[0].Value.AsObject()
		outside, sent, d.context = f.Env, call.Site.Node, []ast.Span{spanOf(call.Scope.Owner)}
		d.rule = "quiz.rule-self"
	}
	if !u.findPaths(d, outside) {
		return nil
	}
	if sent != nil {
		d.give(say("quiz.sent", code(m.quote(sent))))
	}
	if u.self != nil && u.self != u.target || len(u.paths) > 1 && u.self == nil && u.paths[1].leaf == u.target {
		d.rule = "quiz.rule-shallow"
	}
	d.situation, d.ask = u, say("quiz.ask-object", codes(u.texts(func(path) bool { return true })), code(u.written()))
	d.right = u.changing(func(p path) bool { return p.leaf == u.target })
	return d
}

// written returns the field as the update names it.
func (u update) written() string {
	return u.quote(u.applies.Operands[0].Node) + "." + u.applies.Node.(*ast.Update).Field
}

// original returns the object that an object was cloned from, or else that object.
func (u update) original(o *store.Object) *store.Object { return cmp.Or(u.past.clones[o.Born], o) }

// findPaths lists the paths from the names of an environment, and tells how the objects on them are related.
// It reports false if the relations are not that simple.
func (u *update) findPaths(d *draft, env *store.Env) bool {
	field, nameOf := "."+u.applies.Node.(*ast.Update).Field, map[*store.Object]string{}
	for _, b := range u.declared(env) {
		root, isObject := b.Place().Value.AsObject()
		if !isObject {
			continue
		}
		before, original := len(u.paths), u.original(root)
		if original == u.original(u.target) {
			u.paths = append(u.paths, path{b.Name() + field, root, root})
		}
		for i, place := range root.Fields {
			if place.Value.Ref() != u.target || root == u.target {
				continue
			}
			part := b.Name() + "." + u.show(root.Shape.Feature(i))
			u.paths = append(u.paths, path{part + field, root, u.target})
			if nameOf[u.target] == "" || original != root && original.Fields[i].Value != place.Value {
				return false
			} else if original == root && nameOf[root] == "" {
				d.give(say("quiz.field-holds", code(part), code(nameOf[u.target])))
			}
		}
		switch {
		case len(u.paths) == before:
		case nameOf[root] != "":
			d.give(say("quiz.declared-as", code(b.Name()), code(nameOf[root])))
		case original != root && nameOf[original] == "":
			return false
		case original != root:
			d.give(say("quiz.declared-as", code(b.Name()), code("clone("+nameOf[original]+")")))
		}
		nameOf[root] = cmp.Or(nameOf[root], b.Name())
	}
	return nameOf[u.target] != "" && len(u.paths) <= mostOptions
}

func (u update) texts(holds func(path) bool) (texts []string) {
	for _, p := range u.paths {
		if holds(p) {
			texts = append(texts, p.text)
		}
	}
	return texts
}

func (u update) changing(holds func(path) bool) answer {
	return cmp.Or(codes(u.texts(holds)), say("quiz.none"))
}

// A cloning is about to copy an object, one of whose fields holds another object.
type cloning struct{ field string }

func askClone(m moment) *draft {
	if !m.does(state.DoClone) || len(m.args) != 1 {
		return nil
	}
	original, _ := m.args[0].AsObject()
	for i := 0; original != nil && i < len(original.Fields); i++ {
		if inner, ok := original.Fields[i].Value.AsObject(); ok && inner != original {
			c := cloning{m.show(original.Shape.Feature(i))}
			d := &draft{kind: kindObject, situation: c, at: m.applies.Node, rule: "quiz.rule-shallow"}
			d.give(say("quiz.holds-object", code(c.field), code(m.quote(m.applies.Operands[0].Node))))
			d.ask, d.right = say("quiz.ask-clone", code(m.quote(d.at))), say("quiz.shallow-copy", code(c.field))
			return d
		}
	}
	return nil
}
