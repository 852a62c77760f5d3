package handout

import (
	"fmt"
	"strings"
)

// LaTeX is the Markup of a document for pdflatex. The body uses no package and defines no command, so that the
// body, or any one state of it, can be pasted into another document.
type LaTeX struct{}

const preamble = `\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\begin{document}
`

// Each block is a group of paragraphs with hanging numbers, and a ragged right edge at which long lines wrap.
const (
	blockStart = `{\small\raggedright\frenchspacing\parskip=0pt\leftskip=4em\interlinepenalty=5000` + "\n"
	blockEnd   = "}\n"
)

func (LaTeX) code(text string) string  { return `\texttt{` + escape(text, true) + `}` }
func (LaTeX) prose(text string) string { return escape(text, false) }
func (LaTeX) closing() string          { return "\n\\end{document}\n" }

func (LaTeX) name(letter, number string) string {
	if symbol, ok := mathSymbols[[]rune(letter)[0]]; ok {
		letter = symbol
	}
	return "$" + letter + "_{" + number + "}$"
}

func (l LaTeX) listing(lines []string) string {
	var text strings.Builder
	text.WriteString("\n" + blockStart)
	// An indentation stops growing at half of the page, so that a deep nest leaves room for its statements.
	const maxIndentation = 45
	for i, source := range lines {
		statement := strings.TrimLeft(source, " ")
		indentation := float64(min(len(source)-len(statement), maxIndentation)) / 2
		fmt.Fprintf(&text, `\hangindent=%gem\noindent\llap{\scriptsize %d\quad}\hspace*{%gem}%s\par`+"\n",
			indentation+2, i+1, indentation, l.code(statement))
	}
	return text.String() + blockEnd + "\\bigskip\n"
}

func (LaTeX) state(step int64, heading string, lines []line) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\n\\medbreak\n%s"+`\hangindent=2em\noindent\llap{\textbf{%d.}\quad}%s\par`+"\n",
		blockStart, step, heading)
	for _, pieces := range lines {
		joined := strings.ReplaceAll(strings.Join(pieces, "\n"), "\n"+lineBreak+"\n", "\\newline\n")
		text.WriteString(`\nopagebreak[3]\hangindent=2em\noindent ` + joined + "\\par\n")
	}
	return text.String() + blockEnd
}

func (LaTeX) beginning() string { return preamble }
func (LaTeX) pageBreak() string { return "\n\\newpage\n" }

func (l LaTeX) section(title string) string {
	return "\n\\section*{\\raggedright " + l.prose(title) + "}\n"
}

func (LaTeX) item(number int, paragraphs []paragraph) string {
	text := "\n\\bigbreak\n" + blockStart + "\\interlinepenalty=10000\n"
	text += fmt.Sprintf(`\noindent\llap{\textbf{%d.}\quad}`, number)
	for i, p := range paragraphs {
		if i > 0 {
			text += `\nopagebreak`
			if before := paragraphs[i-1]; before.isProgram != p.isProgram || before.label == "" && p.label != "" {
				text += `\vspace{3pt}`
			}
			text += `\noindent`
		}
		switch {
		case p.isProgram:
			text += `\hangindent=4em\makebox[2em][r]{\scriptsize ` + p.label + `\quad}`
		case p.label != "":
			text += `\hangindent=3em\makebox[3em][r]{` + p.label + `\enspace}`
		}
		text += "{}" + p.text + "\\par\n"
	}
	return text + blockEnd
}

// sentence lets a sentence wrap around its pieces of code, which escape ties to their neighbours.
func (LaTeX) sentence(marked string) string {
	return strings.NewReplacer(`~\texttt{`, ` \texttt{`, `}~`, `} `).Replace(marked)
}
