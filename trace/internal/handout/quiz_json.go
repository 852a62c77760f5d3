package handout

import (
	"encoding/json"
	"fmt"
	"io"

	"paso/machine"
	"paso/syntax/words"
)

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
