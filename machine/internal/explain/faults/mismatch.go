package faults

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/prim"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

var wants = [...]words.ID{
	prim.Boolean:                "kind.truth",
	prim.Integer:                "kind.integer",
	prim.Integers:               "kind.integers",
	prim.IntegerBounds:          "kind.bounds",
	prim.Numbers:                "kind.numbers",
	prim.LikeNumbers:            "kind.like-numbers",
	prim.LikeOrdered:            "kind.like-ordered",
	prim.LikeIntegersOrBooleans: "kind.like-integers-or-booleans",
	prim.String:                 "kind.string",
	prim.Strings:                "kind.strings",
	prim.Pair:                   "kind.pair",
	prim.Feature:                "kind.feature",
	prim.Object:                 "kind.object",
	prim.Objects:                "kind.objects",
	prim.Method:                 "kind.method",
	prim.Cell:                   "kind.cell",
	prim.Port:                   "kind.port",
	prim.AnyValue:               "kind.value",
	prim.Number:                 "kind.number",
	prim.Float:                  "kind.float",
	prim.Floats:                 "kind.floats",
	prim.Character:              "kind.character",
	prim.Atom:                   "kind.atom",
	prim.Name:                   "kind.name",
	prim.Literal:                "kind.literal",
	prim.Record:                 "kind.record",
	prim.Tuple:                  "kind.tuple",
	prim.List:                   "kind.list",
	prim.Text:                   "kind.text",
	prim.Container:              "kind.record",
	prim.Table:                  "kind.table",
	prim.Chunk:                  "kind.chunk",
	prim.Array:                  "kind.array",
	prim.Dictionary:             "kind.dictionary",
	prim.Class:                  "kind.class",
	prim.Instance:               "kind.object",
	prim.Natural:                "kind.natural",
	prim.Finite:                 "kind.finite",
	prim.Priority:               "module.a-priority",
	prim.Range:                  "kind.range",
	prim.Lock:                   "kind.lock",
	prim.Thread:                 "kind.thread",
}

// mismatch words the fault of an operation whose operand is of the wrong kind.
func mismatch(f *fault) {
	v := f.value(0)
	if v.IsFree() {
		f.say("fault.still-free", operation(f), f.Written(v))
		f.hint = words.New("fault.still-free-hint")
		return
	}
	f.say("fault.mismatch", operation(f), wantedKind(f), f.Show(v), f.Noun(v))
	if f.Dialect.HasTwoDivisions {
		f.hint = ozNumberHint(f)
	}
	if atom, ok := v.Deref().Atom(); ok && atom != "" {
		// An atom may be a variable that has lost its capital.
		_, size := utf8.DecodeRuneInString(atom)
		meant := strings.ToUpper(atom[:size]) + atom[size:]
		if env, _ := f.Env().Find(meant); env != nil && meant != atom {
			f.hint = words.New("fault.meant-variable", meant)
		}
	}
	if assignment, ok := failedTest(f).(*ast.Assign); ok {
		f.hint = assignment.Warning
	} else if _, ok := failedTest(f).(*ast.Bind); ok {
		f.hint = words.New("fault.bind-as-test")
	}
}

// failedTest returns the test whose value was not a boolean, or nil if the fault is of another kind.
func failedTest(f *fault) ast.Node {
	switch {
	case f.Want != prim.Boolean || f.Primitive != nil || f.Routine != nil:
		return nil
	case len(f.Code.Operands) > 0:
		return f.Code.Operands[0].Node
	}
	return f.Code.Node // a test that stands alone, such as a breakpoint's condition
}

func wantedKind(f *fault) words.Message {
	switch f.Want {
	case prim.Callable, prim.Callback:
		return f.Style.Callable
	case prim.Compound:
		return f.Style.Forms[f.Code.Node.(*ast.Select).Form].Kind
	default:
		return words.New(wants[f.Want])
	}
}

// operation names the operation that refused the operand.
func operation(f *fault) words.Message {
	keyword := func(text string) words.Message { return words.Verbatim("`" + text + "`") }
	if failedTest(f) != nil {
		return words.New("kind.a-test")
	}
	if f.Routine != nil {
		return keyword(f.Routine.Name)
	}
	if p := cmp.Or(f.Primitive, f.Code.Primitive); p != nil {
		return keyword(p.Name)
	}
	switch f.Code.Node.(type) {
	case *ast.Call:
		return words.New("kind.a-call")
	case *ast.Select:
		return words.New("kind.reading-a-field")
	case *ast.Invoke:
		return keyword("send")
	case *ast.Update:
		return keyword("update")
	case *ast.For, *ast.Each:
		return keyword("for")
	case *ast.Assign:
		return keyword("::=")
	}
	return keyword(view.Quote(f.Code))
}
