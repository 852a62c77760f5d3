package samples

import (
	"encoding/json"
	"path"
	"regexp"
	"strconv"

	"paso/syntax/words"
)

// A passage is prose within a sample's file. It is translated in place, so that nothing else moves.
type passage struct {
	id      words.ID
	english string
	// encode returns a text as the file would hold it.
	encode func(text string) []byte
}

// comment matches a comment with a line to itself, so that translating it shifts no code.
var comment = regexp.MustCompile(`(?m)^ *% (.+)$`)

// passages returns the notes of a lesson, or the comment of a program.
func (s Sample) passages(data []byte) (all []passage) {
	if path.Ext(s.path) != ".paso" {
		if match := comment.FindSubmatch(data); match != nil {
			all = append(all, passage{s.id("comment"), string(match[1]), asComment})
		}
		return all
	}
	for _, mark := range s.marks(data) {
		all = append(all, passage{s.id("note-" + mark.Name), mark.Note, asJSON})
	}
	return all
}

func asComment(text string) []byte { return []byte("% " + text) }

// asJSON relies on Go and JSON quoting printable text alike.
func asJSON(text string) []byte { return []byte(strconv.Quote(text)) }

type mark struct {
	Name string `json:"name"`
	Note string `json:"note"`
}

// marks returns the marks of a lesson. A program has none.
func (s Sample) marks(data []byte) []mark {
	var lesson struct {
		Marks []mark `json:"marks"`
	}
	if path.Ext(s.path) == ".paso" {
		_ = json.Unmarshal(data, &lesson) // a test opens every lesson
	}
	return lesson.Marks
}
