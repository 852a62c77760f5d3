// Package words puts paso's messages into a reader's language.
//
// A message is a whole sentence with numbered arguments, $1, $2 and so on. Its ID is
// "section.key", and its text is that key of catalog/LOCALE/section.toml. Making a Message
// reads no catalogue: it is worded when it is shown, in the locale of whoever reads it.
package words

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"syscall"
)

// An ID names a message. Write it as a string literal, so that the tests can check the code against the catalogues.
type ID string

// A Message is a sentence that has not been put into a language yet. The zero Message is empty. Used as an error, a
// Message is in English, and wraps any arguments that are errors.
type Message struct{ parts *parts }

type parts struct {
	id   ID
	args []any
}

// A Count is the argument that chooses between a message's singular and plural.
type Count int64

// New returns a message. An argument that is a Message or an error is worded in the same locale; others print as they
// are.
func New(id ID, args ...any) Message { return Message{&parts{id, args}} }

// Verbatim returns a message that is the same in every language, such as a program's own text.
func Verbatim(text string) Message {
	if text == "" {
		return Message{}
	}
	return New("", text)
}

// IsZero reports whether there is nothing to say.
func (m Message) IsZero() bool { return m.parts == nil }

// In returns the message in a locale.
func (m Message) In(l Locale) string {
	if m.IsZero() {
		return ""
	}
	return l.Say(m.parts.id, m.parts.args...)
}

func (m Message) Error() string { return m.In(English) }

// Unwrap returns the arguments that are errors.
func (m Message) Unwrap() (causes []error) {
	if m.IsZero() {
		return nil
	}
	for _, arg := range m.parts.args {
		if cause, ok := arg.(error); ok {
			causes = append(causes, cause)
		}
	}
	return causes
}

// Say returns a message in this locale.
func (l Locale) Say(id ID, args ...any) string {
	texts := make([]string, len(args))
	var count *Count
	for i, arg := range args {
		switch arg := arg.(type) {
		case string:
			texts[i] = arg
		case Count:
			texts[i], count = strconv.FormatInt(int64(arg), 10), &arg
		case error:
			texts[i] = l.Explain(arg)
		default:
			texts[i] = fmt.Sprint(arg)
		}
	}
	if id == "" {
		return strings.Join(texts, "")
	}
	return fill(l.text(id, count), texts)
}

// systemErrors gives the message for each common failure of the file system.
var systemErrors = []struct {
	cause error
	id    ID
}{
	{fs.ErrNotExist, "common.no-such-file"}, {fs.ErrPermission, "common.not-permitted"},
	{syscall.ENOSPC, "common.disk-full"}, {syscall.EROFS, "common.read-only-disk"},
	{syscall.EISDIR, "common.is-a-folder"}, {syscall.ENOTDIR, "common.not-a-folder"},
}

// Explain returns the text of an error in this locale. It translates an error that has a method In, and the common
// failures of the file system. Any other error keeps its own text.
func (l Locale) Explain(err error) string {
	if worded, ok := err.(interface{ In(Locale) string }); ok {
		return worded.In(l)
	}
	for _, known := range systemErrors {
		if !errors.Is(err, known.cause) {
			continue
		}
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			return failure.Path + ": " + l.Say(known.id)
		}
		return l.Say(known.id)
	}
	return err.Error()
}

// listed is how many items a List spells out.
const listed = 6

// List joins the first of count items with commas and "and", and counts the rest.
func List[Item string | Message](count int, item func(i int) Item) Message {
	var items []any
	for i := range min(count, listed) {
		items = append(items, item(i))
	}
	if count > listed {
		items = append(items, New("common.more", count-listed))
	}
	if len(items) == 0 {
		return Message{}
	}
	list := New("", items[0])
	for i := 1; i < len(items)-1; i++ {
		list = New("common.comma", list, items[i])
	}
	if len(items) > 1 {
		list = New("common.and", list, items[len(items)-1])
	}
	return list
}
