package naming

import (
	"cmp"
	"strconv"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A name quotes at most quotedWidth characters of the source, and writes at most shownArguments arguments of a call,
// each in argumentWidth characters.
const (
	quotedWidth    = 28
	shownArguments = 3
	argumentWidth  = 12
	omitted        = "…"
)

func (n *Namer) write(texts ...string) {
	for _, text := range texts {
		n.text = append(n.text, text...)
	}
}

// writeCall writes a call with the arguments that tell it from other calls: {Lift 2}, or mk(2) in Obliq.
func (s *search) writeCall(call state.Call) {
	callee, arguments := funcOf(call).Called, call.Arguments
	switch n := call.Site.Node.(type) {
	case *ast.Invoke:
		callee, arguments = cmp.Or(s.reader().EntityName(arguments[0].Value), omitted)+"."+n.Method, arguments[1:]
	case *ast.Call:
		if call.Receiver != 0 {
			callee = s.reader().NameOfID(call.Receiver)
		} else if name, ok := n.Callee.(*ast.Name); ok && !call.Site.IsCallback {
			callee = name.Text
		}
	}
	if callee == "" {
		s.write(s.quote(call.Site.Unit, call.Site.Node, quotedWidth))
		return
	}
	_, hasObjects := s.run.Program.Notation.Forms[ast.Object]
	open, gap, separator, end := "{", " ", " ", "}"
	if hasObjects {
		s.write(callee, "(")
		gap, separator, end = "", ", ", ")"
	} else {
		s.write(open, callee)
	}
	for i, argument := range arguments[:min(len(arguments), shownArguments+1)] {
		s.write(gap)
		if gap = separator; i == shownArguments || !s.writeValue(argument.Value) {
			s.write(omitted)
		}
	}
	s.write(end)
}

// writeValue writes a value that is a constant or has a name, or a record's label. It reports whether it could.
func (s *search) writeValue(v value) bool {
	x, _ := v.AsVariable()
	shape, _ := v.Deref().Parts()
	switch known, name := v.Deref(), s.reader().EntityName(v); {
	case known.IsSmall() && known.N >= 0:
		s.text = strconv.AppendInt(s.text, known.N, 10)
	case name != "":
		s.write(name)
	case known.IsFeature():
		s.write(s.constant(known))
	case x != nil && x.Spelling != nil && !isInvented(x.Spelling.Name):
		s.write(x.Spelling.Name)
	case shape != nil && shape != store.ListCell && shape.Form == ast.Term && shape.Label != "#":
		s.write(s.constant(shape.LabelValue()), "(", omitted, ")")
	default:
		return false
	}
	return true
}

// ownWork returns the call that a thread's body ends with, or the variable that the body ends by binding, or nil.
func (s *search) ownWork() ast.Node {
	spawn, ok := s.site.Node.(*ast.Spawn)
	if !ok {
		return nil
	}
	for last := spawn.Body; ; {
		switch n := last.(type) {
		case *ast.Seq:
			last = n.Items[len(n.Items)-1]
		case *ast.Local:
			last = n.Body
		case *ast.Call:
			return n
		default:
			if target, _ := state.SidesOf(n); target != nil && spelt(valueOf(target, s.run.Env)) != nil {
				return target
			}
			return nil
		}
	}
}

// describesItself reports whether the thing is a thread whose own body gives it a name.
func (s *search) describesItself() bool { return s.isThread && s.ownWork() != nil }

// writeSite writes a name for a thing that neither a variable nor a call of the program's own has claimed.
func (s *search) writeSite() {
	switch work := s.ownWork().(type) {
	case *ast.Name:
		s.write(spelt(valueOf(work, s.run.Env)).Spelling.Name)
	case *ast.Call:
		s.writePending(work)
	default:
		switch n := s.site.Node.(type) {
		case *ast.Spawn, *ast.Record: // their text says no more than their place does
		default:
			s.write(s.quote(s.site.Unit, n, quotedWidth))
		}
	}
}

// writePending writes a call that has yet to be made, with the constants that its variables stand for.
func (s *search) writePending(call *ast.Call) {
	s.write("{", s.quote(s.site.Unit, call.Callee, quotedWidth))
	for i, argument := range call.Args[:min(len(call.Args), shownArguments+1)] {
		s.write(" ")
		if v := valueOf(argument, s.run.Env); i == shownArguments {
			s.write(omitted)
		} else if v.IsNone() || !v.Deref().IsFeature() && s.reader().EntityName(v) == "" || !s.writeValue(v) {
			s.write(s.quote(s.site.Unit, argument, argumentWidth))
		}
	}
	s.write("}")
}

// quote returns the text of a node. In the REPL, its unit may be an earlier entry than the program that is running.
func (n *Namer) quote(unit *ast.Program, node ast.Node, width int) string {
	text, known := n.quotes[node]
	if !known {
		if n.quotes == nil {
			n.quotes = map[ast.Node]string{}
		}
		text = diag.Visible(notate.Quote(unit.Shown, node, width))
		n.quotes[node] = text
	}
	return text
}

func (n *Namer) constant(v value) string {
	if v.IsSmall() && v.N >= 0 {
		return strconv.FormatInt(v.N, 10)
	}
	return notate.Style{Notation: n.run.Program.Notation}.Brief(v, argumentWidth)
}

// featureOf writes the feature of a record's field at an index.
func (n *Namer) featureOf(record *ast.Record, i int) string {
	if feature := record.Fields[i].Feature; feature != nil {
		return n.constant(store.Constant(feature))
	}
	return strconv.Itoa(i + 1)
}
