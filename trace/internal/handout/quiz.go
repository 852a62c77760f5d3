package handout

import (
	"fmt"
	"io"
	"slices"

	"paso/machine"
	"paso/syntax/words"
)

// WriteQuiz writes some questions about a file, and then their answers.
func WriteQuiz(out io.Writer, markup Markup, name string, questions []machine.Question, l words.Locale) error {
	set := func(text machine.QuestionText) (marked string) {
		for _, piece := range text.Pieces(l) {
			if piece.IsCode {
				marked += markup.code(piece.Text)
			} else {
				marked += markup.prose(piece.Text)
			}
		}
		return markup.sentence(marked)
	}
	asked, answered := markup.section(l.Say("quiz.title", name)), markup.section(l.Say("quiz.answers"))
	for i, q := range questions {
		question := []paragraph{{text: markup.prose(l.Say("quiz.heading", q.Step, words.New(q.Kind.Title)))}}
		for _, line := range q.Code {
			question = append(question, paragraph{fmt.Sprint(line.Number), markup.code(line.String()), true})
		}
		for _, text := range append(slices.Clip(q.Given), q.Ask) {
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
