package quiz

import (
	"cmp"
	"slices"
	"strings"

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
	u.target, _ = m.args[0].Ref.(*store.Object)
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
		u.self, _ = call.Arguments[0].Value.Ref.(*store.Object)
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
		root, isObject := b.Place().Value.Ref.(*store.Object)
		if !isObject {
			continue
		}
		before, original := len(u.paths), u.original(root)
		if original == u.original(u.target) {
			u.paths = append(u.paths, path{b.Name() + field, root, root})
		}
		for i, place := range root.Fields {
			if place.Value.Ref != u.target || root == u.target {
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
	original, _ := m.args[0].Ref.(*store.Object)
	for i := 0; original != nil && i < len(original.Fields); i++ {
		if inner, ok := original.Fields[i].Value.Ref.(*store.Object); ok && inner != original {
			c := cloning{m.show(original.Shape.Feature(i))}
			d := &draft{kind: kindObject, situation: c, at: m.applies.Node, rule: "quiz.rule-shallow"}
			d.give(say("quiz.holds-object", code(c.field), code(m.quote(m.applies.Operands[0].Node))))
			d.ask, d.right = say("quiz.ask-clone", code(m.quote(d.at))), say("quiz.shallow-copy", code(c.field))
			return d
		}
	}
	return nil
}

// An invocation is about to give an Obliq method its receiver and its arguments.
type invocation struct{ parameters, arguments []string }

func askInvocation(m moment) *draft {
	if !m.does(state.DoInvoke) || !m.applies.Operands[0].IsName() || len(m.args) < 2 {
		return nil
	}
	shape, size := m.args[0].Parts()
	if shape == nil || shape.Position(m.applies.Literal, size) < 0 {
		return nil
	}
	method := m.args[0].Part(shape.Position(m.applies.Literal, size)).Value.Closure()
	receiver := m.applies.Operands[0].Name.Text
	if method == nil || method.Func.Kind != ast.Method || len(method.Func.Params.Names) != len(m.args) {
		return nil
	}
	s := invocation{parameters: method.Func.Params.Names}
	for _, arg := range m.args[1:] {
		if s.arguments = append(s.arguments, m.show(arg)); !isData(arg) {
			return nil
		}
	}
	d := &draft{kind: kindCall, situation: s, at: m.applies.Node, rule: "quiz.rule-receiver", isEasy: true}
	d.give(say("quiz.callee-is", code(m.show(m.applies.Literal)), code("meth("+strings.Join(s.parameters, ", ")+")")))
	sent := "send " + receiver + "." + m.show(m.applies.Literal) + "(" + strings.Join(s.arguments, ", ") + ")"
	d.ask = say("quiz.ask-call", code(sent))
	d.right = s.giving(append([]string{receiver}, s.arguments...))
	return d
}

func (s invocation) giving(values []string) answer {
	var items []answer
	for i, name := range s.parameters {
		if i < len(values) {
			items = append(items, code(name+" = "+values[i]))
		} else {
			items = append(items, say("quiz.is-undefined", code(name)))
		}
	}
	return commas(items)
}

// A dispatch is an Oz message that is about to choose its method.
type dispatch struct {
	label value
	// start is the class in which the search starts, and class that of the object.
	start, class *store.ObjectClass
}

func askMethod(m moment) *draft {
	if !m.does(state.DoCallProcedure, state.DoCallAsSelf) || len(m.args) < 2 || m.applies.Use == ast.ForValue {
		return nil
	}
	s, message, receiver := dispatch{label: m.args[1].Deref()}, m.args[1].Deref(), m.args[0]
	if shape, _ := message.Parts(); shape != nil {
		s.label = shape.LabelValue()
	}
	d := &draft{kind: kindMethod, at: m.applies.Node, rule: "quiz.rule-dynamic", mayBeCut: true}
	if m.applies.Reduce == state.DoCallAsSelf {
		s.start, _ = m.args[0].Deref().Ref.(*store.ObjectClass)
		receiver, d.rule = m.args[len(m.args)-1], "quiz.rule-static"
	}
	object, ok := receiver.Deref().Ref.(*store.Instance)
	if _, isAtom := s.label.Atom(); !ok || !isAtom || s.start == nil && d.rule == "quiz.rule-static" {
		return nil
	}
	s.class, s.start = object.Class, cmp.Or(s.start, object.Class)
	var defining []string
	for class := s.class; ; class = class.Parents[0] {
		if len(class.Parents) > 1 || class.Name == "" || len(d.given) > mostAsked {
			return nil
		} else if s.owner(class) == class {
			defining = append(defining, class.Name)
		}
		if len(class.Parents) == 0 {
			break
		}
		d.give(code("class " + class.Name + " from " + class.Parents[0].Name))
	}
	if s.owner(s.start) == nil || !slices.Contains(defining, s.owner(s.start).Name) || ast.IsInvented(d.at) {
		return nil
	}
	d.give(say("quiz.defined-in", code(m.show(s.label)), identifiers(defining), code(s.class.Name)))
	d.situation, d.ask, d.right = s, say("quiz.ask-method", code(m.quote(d.at))), s.from(s.start)
	return d
}

// owner returns the class that defines the method which a class has, or nil.
func (s dispatch) owner(class *store.ObjectClass) *store.ObjectClass {
	if method := class.Methods[s.label]; method != nil {
		return method.Owner
	}
	return nil
}

// from predicts the method that a search finds if it starts in a class.
func (s dispatch) from(class *store.ObjectClass) answer {
	if s.owner(class) == nil {
		return answer{}
	}
	return say("quiz.method-of", code(s.owner(class).Name))
}

// A write is about to replace the content of a cell.
type write struct {
	moment
	target *store.Cell
	// through is the name by which the cell is written, and names lists all the names of cells.
	through string
	names   []string
}

func askCell(m moment) *draft {
	if !m.does(state.DoWriteCell, state.DoReplace) || m.applies.Op != ast.WriteCell || !m.applies.Operands[0].IsName() {
		return nil
	}
	w, d := write{moment: m, through: m.applies.Operands[0].Name.Text}, &draft{kind: kindCell, at: m.applies.Node}
	if w.target, _ = m.args[0].Deref().Ref.(*store.Cell); w.target == nil || !isData(m.args[1]) {
		return nil
	}
	first := map[*store.Cell]string{}
	d.rule = "quiz.rule-cell"
	for _, b := range m.declared(m.Env()) {
		cell, ok := b.Place().Value.Deref().Ref.(*store.Cell)
		switch {
		case !ok || !isData(cell.Value):
			continue
		case first[cell] == "":
			first[cell] = b.Name()
			d.give(say("quiz.new-cell", code(b.Name()), code(m.show(cell.Value))))
		default:
			d.give(say("quiz.unified-with", code(b.Name()), code(first[cell])))
			d.rule = "quiz.rule-one-cell"
		}
		w.names = append(w.names, b.Name())
	}
	if !slices.Contains(w.names, w.through) || len(w.names) > mostAsked || m.show(w.target.Value) == m.show(m.args[1]) {
		return nil
	}
	d.situation, d.ask = w, say("quiz.ask-cell", code(m.show(m.args[1])), code(w.through))
	d.right = w.changing(func(_ string, cell *store.Cell) bool { return cell == w.target })
	return d
}

func (w write) changing(changes func(name string, cell *store.Cell) bool) answer {
	var contents []string
	for _, name := range w.names {
		cell := lookUp(w.Env(), name).Deref().Ref.(*store.Cell)
		content := cell.Value
		if changes(name, cell) {
			content = w.args[1]
		}
		if w.Dialect.HasThreads {
			contents = append(contents, w.binding("@"+name, content))
		} else {
			contents = append(contents, w.binding("@{"+name+"}", content))
		}
	}
	return codes(contents)
}

// A sending is about to add a message to a port's stream.
type sending struct {
	earlier []string
	message string
}

func askStream(m moment) *draft {
	args := m.args
	if m.routine() == "Send" {
		args = args[1:]
	} else if !m.does(state.DoSend) {
		return nil
	}
	port, ok := args[0].Deref().Ref.(*store.Port)
	if !ok || !isData(args[1]) {
		return nil
	}
	s, rest := sending{message: m.Style.Head(args[1], valueWidth)}, port.Stream.Deref()
	for cell, ok := rest.ListCell(); ok && len(s.earlier) < mostAsked; cell, ok = rest.ListCell() {
		s.earlier, rest = append(s.earlier, m.Style.Head(cell.Fields()[0], valueWidth)), cell.Fields()[1].Deref()
	}
	if !rest.IsFree() || rest != port.Tail.Value.Deref() {
		return nil
	}
	d := &draft{kind: kindStream, situation: s, at: m.applies.Node, rule: "quiz.rule-send", isEasy: s.earlier == nil}
	if s.earlier == nil {
		d.give(say("quiz.nothing-sent"))
	} else {
		d.give(say("quiz.sent-so-far", codes(s.earlier)))
	}
	d.ask, d.right = say("quiz.ask-stream", code(s.message)), stream(s.earlier, []string{s.message, "_"})
	if !m.Dialect.HasThreads {
		d.isOpen = func() bool { return m.Mode() == state.Unifying }
	}
	return d
}

func stream(parts ...[]string) answer { return code(strings.Join(slices.Concat(parts...), "|")) }
