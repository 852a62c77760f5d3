package graph

import (
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// read gives a vertex its kind and its fields. The vertex of a record that is being built has them already.
func (g *grapher) read(v *vertex) {
	open, chosen := g.Open[v.ID]
	v.Closed = chosen && !open && v.ID >= 0
	limit := fieldsRead
	if open {
		limit = view.Page
	}
	switch ref := v.value.Ref().(type) {
	case *store.Variable:
		v.Kind, v.Label, v.Closed = FreeNode, g.Show(v.value), false
	case *store.Cell:
		v.Kind, v.Label = BoxNode, g.Say("view.cell")
		g.addField(v, "", why.AboutContent(words.New("why.content", notate.Label(ref)), ref))
	case *store.Closure:
		v.Kind, v.Label = BoxNode, g.style.Brief(v.value, fieldWidth)
		captured := g.capturedData(ref)
		for _, b := range captured[:min(len(captured), limit)] {
			g.addField(v, b.Name(), why.AboutBinding(b))
		}
		v.isCut = len(captured) > limit
	case *store.Record, *store.Object:
		if text := view.AsText(v.value, max(g.Width-3, 2)); text != "" && g.Dialect.StringsAreLists && !open {
			v.Kind, v.Label, v.Closed = SmallNode, text, false
		} else {
			g.readCompound(v, limit)
		}
	case *store.Instance, *store.ObjectClass, *store.Array, *store.Dictionary, *store.Chunk:
		g.readContainer(v, limit)
	}
}

func (g *grapher) readContainer(v *vertex, limit int) {
	v.Kind, v.Label = BoxNode, tree.ContainerHeading(g.Observer, v.value)
	switch ref := v.value.Ref().(type) {
	case *store.Instance:
		v.family = " " + v.Label
	case *store.ObjectClass:
		v.Methods = tree.MethodNames(g.Observer, ref)
		if slices.Contains(v.Names, ref.Name) {
			v.Label = "class"
		}
	}
	parts, more := tree.Contents(g.Observer, v.value, limit)
	for _, p := range parts {
		g.addField(v, p.Name, p.Subject)
	}
	v.isCut = more
}

func (g *grapher) readCompound(v *vertex, limit int) {
	shape, size := v.value.Parts()
	g.classify(v, shape, size)
	v.Fields, v.held = make([]Field, 0, min(size, limit)), make([]store.Value, 0, min(size, limit))
	for i := range min(size, limit) {
		at := shape.AsWritten(i)
		name := g.featureName(shape, at)
		if _, isClosure := v.value.Part(at).Value.Deref().AsClosure(); isClosure && shape.Form == ast.Object {
			v.Methods = append(v.Methods, name)
			continue
		}
		g.addField(v, name, why.AboutField(words.New("why.field", name, v.Subject.Name()), v.value, at))
	}
	v.isCut = size > limit
}

func (g *grapher) featureName(shape *store.Shape, i int) string {
	if shape.Features == nil {
		return strconv.Itoa(i + 1)
	}
	return g.scalar(shape.Feature(i))
}

// scalar writes a value that is not drawn as a node. The text is cached, because a graph repeats a few atoms many
// times.
func (g *grapher) scalar(v store.Value) string {
	text, known := g.texts[v]
	if !known {
		text = g.style.Brief(v, fieldWidth)
		g.texts[v] = text
	}
	return text
}

func (g *grapher) classify(v *vertex, shape *store.Shape, size int) {
	switch {
	case shape == store.ListCell:
		v.Kind = ListNode
	case shape.Form == ast.Pair:
		v.Kind = PairNode
	case shape.Form == ast.Term:
		v.Kind, v.Label = TermNode, g.scalar(view.LabelOf(shape))
		if g.style.Functor != nil {
			v.Label = diag.Elide(diag.Visible(g.style.Functor(shape.Label)), fieldWidth)
		}
		v.family = v.Label
	case shape.Form == ast.Sequence:
		v.Kind, v.Label = BoxNode, g.Translate(g.Style.Forms[shape.Form].Heading)
	default:
		names := make([]string, min(size, fieldsRead))
		for i := range names {
			names[i] = g.featureName(shape, i)
		}
		v.Kind, v.family = BoxNode, " "+strings.Join(names, " ")
	}
}

func (g *grapher) addField(v *vertex, name string, subject why.Subject) {
	if v.Closed {
		return
	}
	held := why.PlaceOf(subject).Value.Deref()
	field := Field{Name: name, To: NoNode, Subject: subject}
	v.written = max(v.written, why.PlaceOf(subject).At)
	// A new record is marked as a whole, so its fields are not marked too.
	field.Changed = subject.Exists() && g.Changed(why.PlaceOf(subject)) && !v.Changed
	if g.isNode(held) && !g.isStream(held) {
		distance := v.distance + 1
		if held.IsFree() {
			distance = v.distance
		}
		field.To = g.meet(held, distance)
		g.vertices[field.To].parents++
		g.vertices[field.To].Changed = g.vertices[field.To].Changed || field.Changed && v.Kind != BoxNode
	} else {
		field.Text = g.scalar(held)
	}
	v.Fields, v.held = append(v.Fields, field), append(v.held, held)
}
