package quiz

import (
	"cmp"
	"strconv"
	"strings"

	"paso/syntax/diag"
	"paso/syntax/words"
)

// A Text is prose with pieces of code in it. It holds no character that a terminal would obey.
type Text struct{ message words.Message }

// A Piece is a stretch of a Text.
type Piece struct {
	Text   string
	IsCode bool
}

// codeMark stands on both sides of a piece of code. A program cannot forge it, since diag.Visible spells it out.
const codeMark = "\x01"

// Pieces returns the text in a locale.
func (t Text) Pieces(l words.Locale) (pieces []Piece) {
	for i, text := range strings.Split(t.message.In(l), codeMark) {
		if text != "" {
			pieces = append(pieces, Piece{text, i%2 == 1})
		}
	}
	return pieces
}

// In is like Pieces, but does not tell the code from the prose.
func (t Text) In(l words.Locale) string { return strings.ReplaceAll(t.message.In(l), codeMark, "") }

// An answer is the text of an option. The zero answer means that there is nothing to predict.
type answer = words.Message

func say(id words.ID, args ...any) words.Message { return words.New(id, args...) }

// code marks a text as code.
func code(text string) words.Message { return words.Verbatim(codeMark + diag.Visible(text) + codeMark) }

// commas joins some messages.
func commas(items []words.Message) (list words.Message) {
	for i, item := range items {
		if i == 0 {
			list = item
		} else {
			list = say("common.comma", list, item)
		}
	}
	return list
}

// codes joins some pieces of code.
func codes(texts []string) words.Message {
	items := make([]words.Message, len(texts))
	for i, text := range texts {
		items[i] = code(text)
	}
	return commas(items)
}

func identifiers(names []string) answer {
	return cmp.Or(codes(sortedSet(names)), say("quiz.none"))
}

func number(n int) answer { return words.Verbatim(strconv.Itoa(n)) }
