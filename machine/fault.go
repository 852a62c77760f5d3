package machine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A fault is why no rule applies. A rule returns one before it changes anything.
type fault struct {
	kind          diag.Kind
	message, hint string
	exception     string       // the course's name for it, where the kind does not settle that
	at            ast.Node     // where, if not at the Focus
	unit          *ast.Program // what at is part of, if not the current code's
}

func faultf(kind diag.Kind, format string, args ...any) *fault {
	return &fault{kind: kind, message: fmt.Sprintf(format, args...)}
}

func (f *fault) hinted(hint string) *fault {
	f.hint = hint
	return f
}

func (f *fault) called(exception string) *fault {
	f.exception = exception
	return f
}

// within places the fault at a code that may be far from the current one.
func (f *fault) within(c *code) *fault {
	f.at, f.unit = c.node, c.unit
	return f
}

// fail makes the current step the last, with an error.
func (m *Machine) fail(f *fault) {
	m.halt(f)
	rule := ruleError
	if f.kind == diag.Unify {
		rule = ruleUnifyClash
	}
	if m.applies(rule) && rule == ruleError {
		m.say("The run stops here: %s.", diag.Visible(m.failure.Message))
	}
}

// halt makes the current state final.
func (m *Machine) halt(f *fault) {
	if f.at == nil {
		f.at = m.Focus()
	}
	names := m.program.Notation.Exceptions
	if f.exception == "" {
		f.exception = map[diag.Kind]string{
			diag.Undefined: names.Undefined, diag.NoField: names.NoField, diag.Type: names.Type,
			diag.DivZero: names.DivZero, diag.Duplicate: names.Duplicate,
		}[f.kind]
	}
	if f.exception != "" {
		f.message += " (" + f.exception + ")"
	}
	m.failure = &diag.Error{Kind: f.kind, Source: cmp.Or(f.unit, m.unit()).File, Span: f.at.Where().Span, Message: f.message, Hint: f.hint}
	m.failedAt, m.until = f.at, m.steps
}

// needs is the fault of an operation that wanted something other than v.
func (m *Machine) needs(operation, wanted string, v value) *fault {
	if v.IsFree() {
		return faultf(diag.Unbound, "%s needs the value of %s, which is still free", operation, m.written(v)).
			hinted("bind it first: nothing waits for a variable to be bound")
	}
	f := faultf(diag.Type, "%s needs %s, but %s is %s", operation, wanted, m.show(v), m.style.Noun(v))
	if atom, ok := v.Deref().Atom(); ok && atom != "" {
		// An atom may be a variable that has lost its capital.
		_, size := utf8.DecodeRuneInString(atom)
		meant := strings.ToUpper(atom[:size]) + atom[size:]
		if env, _ := m.env.Find(meant); env != nil && meant != atom {
			f.hint = fmt.Sprintf("did you mean the variable `%s`?", meant)
		}
	}
	return f
}

// refused words the refusal of a primitive.
func (m *Machine) refused(p *ast.Primitive, r *prim.Refusal) *fault {
	switch r.Kind {
	case diag.DivZero:
		return faultf(r.Kind, "cannot divide %s by zero", m.show(r.Operand))
	case diag.BadInt:
		return faultf(r.Kind, "%s is not an integer", m.show(r.Operand)).hinted("only blanks, an optional `-` and then digits are converted")
	case diag.Limit:
		return faultf(r.Kind, "the result of `%s` would be too large a %s", p.Name, r.Wanted).hinted("the size of one value is bounded by --max-memory")
	default:
		return m.needs("`"+p.Name+"`", r.Wanted, r.Operand)
	}
}

func (*Machine) wrongArity(c *code, args []value) *fault {
	wanted := counted(c.primitive.MinArgs, "argument")
	if c.primitive.MaxArgs == ast.Many {
		wanted = "at least " + wanted
	}
	return faultf(diag.Arity, "`%s` takes %s, but was given %d", c.primitive.Name, wanted, len(args))
}

func (m *Machine) noValue() *fault {
	f := m.top()
	operand := f.code.operands[f.next]
	failure := faultf(diag.NoValue, "`%s` has no value, but one is needed here", operand.quote())
	if _, isCall := operand.node.(*ast.Call); isCall {
		failure.hint = "a `proc` returns nothing, and a `fun` returns the value of its last expression"
	}
	failure.at = operand.node
	return failure
}

// suggestedNames bounds the search for a name like an undefined one.
const suggestedNames = 10_000

// suggest returns a hint for a name that is not in env.
func (m *Machine) suggest(name string, env *store.Env) string {
	if advice := m.program.Notation.Advice(name); advice != "" {
		return advice
	}
	var known []string
	for ; env != nil && len(known) < suggestedNames; env = env.Parent {
		for slot, other := range env.Scope.Names {
			if !env.Slots[slot].Value.IsNone() {
				known = append(known, other)
			}
		}
	}
	return diag.Suggest(name, known)
}

func (m *Machine) undefined(name *ast.Name) *fault {
	f := faultf(diag.Undefined, "`%s` is not defined", visibleName(name.Text)).hinted(m.suggest(name.Text, m.env))
	if f.at = name; m.isBeingDeclared(name) {
		f.hint = fmt.Sprintf("a declaration sees itself only if it is a `%s`", m.program.Notation.Recursive)
	}
	return f
}

// isBeingDeclared reports whether a name is used within the very declaration of it, which is not recursive.
func (m *Machine) isBeingDeclared(name *ast.Name) bool {
	return m.unit() == m.program && slices.ContainsFunc(m.codes, func(c *code) bool {
		switch n := c.node.(type) {
		case *ast.Val:
			return !n.Recursive && n.Shown.Contains(name.Shown) && slices.Contains(n.Scope.Names, name.Text)
		case *ast.Let:
			slot := slices.Index(n.Scope.Names, name.Text)
			return slot >= 0 && n.Inits[slot].Where().Shown.Contains(name.Shown)
		}
		return false
	})
}

func (*Machine) missing(c *code) *fault {
	n := c.node.(*ast.Missing)
	if n.Malformed {
		return faultf(diag.Syntax, "%s", n.Message).hinted(n.Hint)
	}
	return faultf(diag.Undefined, "%s", n.Message).hinted(n.Hint)
}

func (m *Machine) noField(record, feature value) *fault {
	f := faultf(diag.NoField, "%s has no field %s", m.show(record), m.show(feature))
	if shape, size := record.Parts(); size > 0 {
		f.hint = "it has " + counted(size, "field") + ": " + listed(size, func(i int) string { return m.show(shape.Feature(i)) })
	}
	return f
}

func visibleName(name string) string { return diag.Elide(diag.Visible(name), quotedWidth) }
