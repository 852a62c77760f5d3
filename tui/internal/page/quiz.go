package page

import (
	_ "embed"
	"encoding/base64"
	"encoding/json"

	"paso/machine"
	"paso/syntax/words"
)

var (
	//go:embed quiz.css
	quizStyle string
	//go:embed quiz.js
	quizScript string
)

// A quizRecord is the questions as the script reads them. A text is a list of pieces: prose and code alternately.
type quizRecord struct {
	IsLecture bool              `json:"isLecture"`
	Labels    map[string]string `json:"labels"`
	Questions []questionRecord  `json:"questions"`
}

type questionRecord struct {
	Step    int64          `json:"step"`
	Until   int64          `json:"until"`
	Kind    string         `json:"kind"`
	Code    [][]any        `json:"code"`
	Given   [][]string     `json:"given"`
	Ask     []string       `json:"ask"`
	Options []optionRecord `json:"options"`
	Right   int            `json:"right"`
}

type optionRecord struct {
	Text []string `json:"text"`
	Why  []string `json:"why"`
}

// quiz returns the page's questions as JSON in base64, so that a program's text can never be taken for markup.
func (p Page) quiz() (string, error) {
	l := p.Locale
	// The script fills in the arguments.
	r := quizRecord{IsLecture: p.IsLecture, Labels: map[string]string{
		"number": l.Say("quiz.number", "$1", "$2"), "total": l.Say("quiz.total", "$1", "$2"),
		"outOf": l.Say("quiz.out-of", "$1", "$2"), "miss": l.Say("quiz.miss", "$1", "$2"),
		"answerIs": l.Say("quiz.answer-is", "$1"), "not": l.Say("quiz.not", "$1"),
		"unanswered": l.Say("quiz.unanswered", "$1"), "right": l.Say("quiz.right"), "wrong": l.Say("quiz.wrong"),
		"score": l.Say("quiz.score"), "misses": l.Say("quiz.misses"), "next": l.Say("quiz.button-next"),
		"step": l.Say("quiz.button-step"), "reveal": l.Say("quiz.button-reveal"), "skip": l.Say("quiz.button-skip"),
		"close": l.Say("quiz.button-close"), "again": l.Say("quiz.button-again"),
	}}
	for _, q := range p.Questions {
		record := questionRecord{
			Step: q.Step, Until: q.Until, Kind: l.Say(q.Kind.Title), Ask: alternating(q.Ask, l), Right: q.Right(),
		}
		for _, line := range q.Code {
			record.Code = append(record.Code, []any{line.Number, line.Before, line.Focus, line.After})
		}
		for _, given := range q.Given {
			record.Given = append(record.Given, alternating(given, l))
		}
		for _, option := range q.Options {
			text, why := alternating(option.Text, l), alternating(option.Why, l)
			record.Options = append(record.Options, optionRecord{text, why})
		}
		r.Questions = append(r.Questions, record)
	}
	data, err := json.Marshal(r)
	return base64.StdEncoding.EncodeToString(data), err
}

// alternating returns the pieces of a text with prose at the even indexes, and code at the odd.
func alternating(text machine.QuestionText, l words.Locale) (pieces []string) {
	for _, piece := range text.Pieces(l) {
		if isAtCode := len(pieces)%2 == 1; isAtCode != piece.IsCode {
			pieces = append(pieces, "")
		}
		pieces = append(pieces, piece.Text)
	}
	return pieces
}
