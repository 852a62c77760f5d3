package handout

import (
	"strings"
	"testing"
)

func TestALongTextOfShortWordsKeepsToLinesThatTeXCanRead(t *testing.T) {
	const texBuffer = 200_000
	for line := range strings.Lines(escape(strings.Repeat("ab ", texBuffer), true)) {
		if len(line) >= texBuffer {
			t.Fatal("a line has", len(line), "bytes")
		}
	}
}

func TestEscape(t *testing.T) {
	for _, c := range []struct{ text, typewriter, roman string }{
		{`a_b`, `a\symbol{95}b`, `a\texttt{\symbol{95}}b`},
		{"--x", "-{}-x", "-{}-x"},
		{"a  b ", `a \ b~`, `a \ b~`},
		{"¿í", `\textquestiondown{}\'{\i}`, `\textquestiondown{}\'{\i}`},
		{"K→中", `K${\rightarrow}$\fbox{\tiny U+4E2D}`, `K${\rightarrow}$\fbox{\tiny U+4E2D}`},
	} {
		if typewriter, roman := escape(c.text, true), escape(c.text, false); typewriter != c.typewriter ||
			roman != c.roman {
			t.Errorf("%q is %s and %s", c.text, typewriter, roman)
		}
	}
}
