package handout

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"paso/machine"
	"paso/syntax/words"
)

// A QuizMarkup is a way of setting a quiz: Text or LaTeX.
type QuizMarkup interface {
	Markup
	// beginning starts the document, and section a part of it.
	beginning() string
	pageBreak() string
	section(title string) string
	// item sets some paragraphs beside a number, and keeps them together.
	item(number int, paragraphs []paragraph) string
}

// A paragraph is marked-up text that hangs from a label, which may be empty. A line of the program keeps its spaces.
type paragraph struct {
	label, text string
	isProgram   bool
}

// WriteQuiz writes some questions about a file, and then their answers.
func WriteQuiz(out io.Writer, markup QuizMarkup, name string, questions []machine.Question, l words.Locale) error {
	set := func(text machine.QuestionText) (marked string) {
		for _, piece := range text.Pieces(l) {
			if piece.IsCode {
				marked += markup.code(piece.Text)
			} else {
				marked += markup.prose(piece.Text)
			}
		}
		// A handout ties a piece to its neighbours, but a sentence may wrap there.
		if _, isLaTeX := markup.(LaTeX); isLaTeX {
			marked = strings.NewReplacer(`~\texttt{`, ` \texttt{`, `}~`, `} `).Replace(marked)
		}
		return marked
	}
	asked, answered := markup.section(l.Say("quiz.title", name)), markup.section(l.Say("quiz.answers"))
	for i, q := range questions {
		question := []paragraph{{text: markup.prose(l.Say("quiz.heading", q.Step, words.New(q.Kind.Title)))}}
		for _, line := range q.Code {
			question = append(question, paragraph{fmt.Sprint(line.Number), markup.code(line.String()), true})
		}
		for _, text := range append(q.Given[:len(q.Given):len(q.Given)], q.Ask) {
			question = append(question, paragraph{text: set(text)})
		}
		answer := []paragraph{{text: q.Letter(q.Right()) + ") " + set(q.Options[q.Right()].Why)}}
		for j, option := range q.Options {
			question = append(question, paragraph{label: q.Letter(j) + ")", text: set(option.Text)})
			if !option.IsRight {
				not := markup.prose(l.Say("quiz.not", q.Letter(j)))
				answer = append(answer, paragraph{text: not + " " + set(option.Why)})
			}
		}
		asked, answered = asked+markup.item(i+1, question), answered+markup.item(i+1, answer)
	}
	if len(questions) == 0 {
		asked, answered = asked+"\n"+markup.prose(l.Say("quiz.nothing"))+"\n", ""
	} else {
		answered = markup.pageBreak() + answered
	}
	_, err := io.WriteString(out, markup.beginning()+asked+answered+markup.closing())
	return err
}

func (Text) beginning() string             { return "" }
func (Text) pageBreak() string             { return "\n" }
func (t Text) section(title string) string { return t.prose(title) + "\n" }

func (Text) item(number int, paragraphs []paragraph) string {
	text, start := "\n", fmt.Sprintf("%2d. ", number)
	for _, p := range paragraphs {
		switch {
		case p.isProgram:
			text += strings.TrimRight(fmt.Sprintf("%s%3s | %s", start, p.label, p.text), " ") + "\n"
		default:
			if p.label != "" {
				start += "  " + p.label + " "
			}
			hanging := strings.Repeat(" ", len(start))
			if p.label == "" {
				hanging += "  "
			}
			text += start + strings.ReplaceAll(ansi.Wrap(p.text, textWidth-len(hanging), ""), "\n", "\n"+hanging) + "\n"
		}
		start = "    "
	}
	return text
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

// WriteQuizLines writes each question as a line of JSON.
func WriteQuizLines(out io.Writer, questions []machine.Question, l words.Locale) error {
	type option struct {
		Text  string `json:"text"`
		Right bool   `json:"right"`
		Why   string `json:"why"`
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, q := range questions {
		record := struct {
			Step     int64    `json:"step"`
			Kind     string   `json:"kind"`
			Question string   `json:"question"`
			Options  []option `json:"options"`
		}{Step: q.Step, Kind: q.Kind.Name}
		for _, line := range q.Code {
			record.Question += fmt.Sprintf("%d | %s\n", line.Number, line)
		}
		for _, given := range q.Given {
			record.Question += given.In(l) + "\n"
		}
		record.Question += q.Ask.In(l)
		for _, o := range q.Options {
			record.Options = append(record.Options, option{o.Text.In(l), o.IsRight, o.Why.In(l)})
		}
		if err := encoder.Encode(record); err != nil {
			return err
		}
	}
	return nil
}
