package kernel_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/predefined"
)

// The checker has a scanner and a parser of its own, since Oz's front end accepts every abbreviation.

var (
	tokenPattern = regexp.MustCompile(`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|` + "`(?:\\\\.|[^`\\\\])*`" +
		`|~?\d+(?:\.\d+(?:e~?\d+)?)?|\pL[\pL\pN_]*|==|\\=|=<|>=|:=|!!|\S`)
	identifierPattern = regexp.MustCompile("^[\\p{Lu}`]")
	atomPattern       = regexp.MustCompile(`^[\p{Ll}']`)
	numberPattern     = regexp.MustCompile(`^~?\d`)
)

// A checker recognises the kernel language. After its first failure it has no tokens left.
type checker struct {
	tokens   []string
	isStrict bool
	failure  error
}

// checkGrammar returns an error unless a text is a statement of the kernel language.
func checkGrammar(text string, strict bool) error {
	c := &checker{tokens: tokenPattern.FindAllString(text, -1), isStrict: strict}
	c.statements()
	c.require(c.peek() == "", "the end of the text")
	return c.failure
}

func (c *checker) peek() string {
	if len(c.tokens) == 0 {
		return ""
	}
	return c.tokens[0]
}

func (c *checker) require(holds bool, wanted string) {
	if !holds && c.failure == nil {
		c.failure, c.tokens = fmt.Errorf("expected %s at %q", wanted, c.tokens[:min(6, len(c.tokens))]), nil
	}
}

func (c *checker) takeIf(holds bool) bool {
	if holds {
		c.tokens = c.tokens[1:]
	}
	return holds
}

func (c *checker) accept(some ...string) bool { return c.takeIf(slices.Contains(some, c.peek())) }

// expect reads the parts of a rule: X is an identifier, s is statements, p is a pattern, and the rest are tokens.
func (c *checker) expect(rule string) {
	for part := range strings.FieldsSeq(rule) {
		switch part {
		case "X":
			c.require(c.identifier(), "an identifier")
		case "s":
			c.statements()
		case "p":
			c.pattern()
		default:
			c.require(c.accept(part), part)
		}
	}
}

func (c *checker) identifier() bool { return c.takeIf(identifierPattern.MatchString(c.peek())) }

func (c *checker) literal() bool {
	isAtom := atomPattern.MatchString(c.peek()) && !slices.Contains(lex.SyntaxKeywords, c.peek())
	return c.takeIf(isAtom)
}

func (c *checker) feature() bool {
	return c.literal() || c.takeIf(numberPattern.MatchString(c.peek()) && !strings.Contains(c.peek(), "."))
}

func (c *checker) statements() {
	c.statement()
	for !slices.Contains([]string{"", "end", "else", "catch"}, c.peek()) {
		c.statement()
	}
}

var rulesByKeyword = map[string]string{
	"skip": "skip", "if": "if X then s else s end", "case": "case X of p then s else s end",
	"try": "try s catch X then s end", "raise": "raise X end", "thread": "thread s end",
}

func (c *checker) statement() {
	switch rule := rulesByKeyword[c.peek()]; {
	case rule != "":
		c.expect(rule)
	case c.accept("local"):
		c.expect("X")
		for !c.isStrict && identifierPattern.MatchString(c.peek()) {
			c.expect("X")
		}
		c.expect("in s end")
	case c.accept("{"):
		for more := true; more; more = c.failure == nil && !c.accept("}") {
			isPredefined := predefined.Has(c.peek())
			c.expect("X")
			if isPredefined && c.accept(".") {
				c.require(c.literal(), "a member")
			}
		}
	default:
		c.expect("X")
		if c.accept(":=") {
			c.expect("X")
		} else {
			c.expect("=")
			c.value()
		}
	}
}

func (c *checker) value() {
	switch {
	case c.accept("~", "@", "!!"):
		c.expect("X")
	case c.accept("("):
		c.expect("X")
		c.require(c.accept("==", `\=`, "<", "=<", ">", ">="), "a comparison")
		c.expect("X )")
	case c.accept("proc"):
		c.expect("{ $")
		for identifierPattern.MatchString(c.peek()) {
			c.expect("X")
		}
		c.expect("} s end")
	case c.identifier():
		if c.accept("+", "-", "*", "/", "div", "mod") {
			c.expect("X")
		} else if c.accept(".") {
			c.require(c.identifier() || c.feature(), "a feature")
		}
	case !c.takeIf(strings.HasPrefix(c.peek(), `"`)):
		c.pattern()
	}
}

func (c *checker) pattern() {
	if c.takeIf(numberPattern.MatchString(c.peek())) {
		return
	}
	c.require(c.literal(), "a number or a literal")
	for more := c.accept("("); more; more = c.failure == nil && !c.accept(")") {
		c.require(c.feature(), "a feature")
		c.expect(": X")
	}
}

func TestTheCheckerRejectsWhatIsNotKernel(t *testing.T) {
	for _, text := range []string{
		"", "declare X", "local X=1 in skip end", "local in skip end", "X=Y+1", "X=Y+Z+W", "X=Y==Z", "X=f(A)",
		"X=f(1:2)", "X=f(1:g(1:A))", "X=L(1:A)", "X=f(F:A)", "X=H|T", "X=A#B", "X=[A]", "X=_", "1=X", "X={F A}",
		"{Show 1}", "{F $}", "{R.f X}", "X=Y.a.b", "X=C:=Y", "C:=1", "D.k:=X", "proc {P} skip end",
		"F=fun {$} X end", "P=proc {$ a} skip end", "if X then skip end", "if X<Y then skip else skip end",
		"if X then skip elseif Y then skip else skip end", "case X of Y then skip else skip end",
		"case X of a then skip end", "case X of a then skip [] b then skip else skip end",
		"case X of a andthen Y then skip else skip end", "case X of f(1:A ...) then skip else skip end",
		`case X of "a" then skip else skip end`, "try skip catch e then skip end", "try skip finally skip end",
		"raise e end", "X=thread Y end", "for X in Xs do skip end", "skip end",
	} {
		if checkGrammar(text, false) == nil {
			t.Errorf("the checker accepts %q", text)
		}
	}
	const two = "local X Y in skip end"
	if checkGrammar(two, false) != nil || checkGrammar(two, true) == nil {
		t.Errorf("%q must pass exactly if the style is not strict", two)
	}
}
