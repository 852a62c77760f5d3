package handout

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"paso/syntax/diag"
)

// mathSymbols holds the characters that LaTeX sets in mathematics.
var mathSymbols = map[rune]string{
	'→': `\rightarrow`, '←': `\leftarrow`, '⟨': `\langle`, '⟩': `\rangle`, '∪': `\cup`, '…': `\ldots`, '∅': `\emptyset`,
	'×': `\times`, '÷': `\div`, '±': `\pm`, '·': `\cdot`, '¬': `\neg`, '°': `^\circ`, '≠': `\neq`, '≤': `\leq`,
	'≥': `\geq`, '«': `\ll`, '»': `\gg`, 'º': `^o`, 'ª': `^a`, 'µ': `\mu`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\epsilon`, 'λ': `\lambda`, 'μ': `\mu`, 'ξ': `\xi`,
	'π': `\pi`, 'σ': `\sigma`, 'τ': `\tau`, 'φ': `\phi`, 'ω': `\omega`,
}

// letters and accents hold what LaTeX's own fonts have beyond ASCII, in both roman and typewriter type.
var (
	letters = map[rune]string{
		'ß': `\ss`, 'æ': `\ae`, 'Æ': `\AE`, 'œ': `\oe`, 'Œ': `\OE`, 'ø': `\o`, 'Ø': `\O`,
		'¿': `\textquestiondown`, '¡': `\textexclamdown`,
	}
	accents = map[rune]string{
		'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`,
		'\u0308': `\"`, '\u030a': `\r`, '\u030c': `\v`, '\u0327': `\c`,
	}
)

const (
	// special holds the characters that TeX or babel obeys, or that the roman font lacks.
	special = `\{}$&#^_%~"<>|`
	// ligating holds the characters that TeX may join to the next, as in -- or ?`.
	ligating = "-,'`!?"
	// longestWord is how many characters may pass with no place at which to wrap.
	longestWord = 32
	// longestLine is how many characters may pass before the file's line ends, as TeX cannot read a huge line.
	longestLine = 1000
)

// escape returns any text as ASCII that LaTeX sets as that text, in typewriter type or else in roman.
// A character that the fonts lack is set as its code point, in a box.
func escape(text string, isTypewriter bool) string {
	var out strings.Builder
	characters, wordLength := []rune(diag.Visible(text)), 0
	for i, r := range characters {
		if wordLength++; r == ' ' {
			wordLength = 0
		} else if wordLength > longestWord || r > '\x7f' && wordLength > longestWord/4 && isBoxed(r) {
			out.WriteString("\\allowbreak%\n")
			wordLength = 0
		}
		if i > 0 && i%longestLine == 0 {
			out.WriteString("%\n{}") // the braces keep a space that would otherwise start the line
		}
		isLast := i == len(characters)-1
		switch {
		case r == ' ' && (i == 0 || isLast): // the text is tied to the name that is beside it
			out.WriteByte('~')
		case r == ' ' && characters[i-1] == ' ':
			out.WriteString(`\ `)
		case strings.ContainsRune(special, r) && isTypewriter:
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		case strings.ContainsRune(special, r):
			fmt.Fprintf(&out, `\texttt{\symbol{%d}}`, r)
		case strings.ContainsRune(ligating, r) && !isLast && strings.ContainsRune(ligating, characters[i+1]):
			out.WriteString(string(r) + "{}")
		case r < '\x7f':
			out.WriteRune(r)
		case isBoxed(r):
			fmt.Fprintf(&out, `\fbox{\tiny U+%04X}`, r)
		default:
			out.WriteString(command(r))
		}
	}
	return out.String()
}

func isBoxed(r rune) bool { return command(r) == "" }

// command returns the LaTeX for a character beyond ASCII, or "" if the fonts lack the character.
func command(r rune) string {
	if symbol, ok := mathSymbols[r]; ok {
		return "${" + symbol + "}$"
	} else if letter, ok := letters[r]; ok {
		return letter + "{}"
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 || parts[0] < 'A' || parts[0] > 'z' || accents[parts[1]] == "" {
		return ""
	}
	if parts[0] == 'i' {
		return accents[parts[1]] + `{\i}` // the accent replaces the dot
	}
	return accents[parts[1]] + "{" + string(parts[0]) + "}"
}
