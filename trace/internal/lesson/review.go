package lesson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A lesson may have been edited by hand. This file warns of the mistakes that encoding/json would silently ignore,
// such as a misspelt member.

// maxWarnings is how many mistakes of one lesson are named.
const maxWarnings = 20

// review notes the mistakes in a lesson that has been decoded from text, and repairs what it can.
func (l *Lesson) review(name string, text []byte) {
	r := reviewer{Lesson: l, source: ast.NewSource(name, string(text)), decoder: json.NewDecoder(bytes.NewReader(text))}
	r.value(reflect.TypeFor[Lesson]())
	r.markNames()
	r.breakpoints()
	if more := r.mistakes - maxWarnings; more > 0 {
		l.Warnings = append(l.Warnings, words.New("lesson.more-slips", name, more))
	}
}

type reviewer struct {
	*Lesson
	source   *ast.Source
	decoder  *json.Decoder
	mistakes int
}

func (r *reviewer) warn(place string, message words.Message) {
	r.mistakes++
	if r.mistakes <= maxWarnings {
		r.Warnings = append(r.Warnings, words.New("lesson.warning", place, message))
	}
}

// token returns the next token. The text has been decoded once already, so there is no error to report.
func (r *reviewer) token() json.Token {
	token, _ := r.decoder.Token()
	return token
}

// value checks the next JSON value against the type that the value was decoded into.
func (r *reviewer) value(into reflect.Type) {
	switch r.token() {
	case json.Delim('['):
		for r.decoder.More() {
			r.value(into.Elem())
		}
		r.token()
	case json.Delim('{'):
		r.members(into)
		r.token()
	}
}

func (r *reviewer) members(into reflect.Type) {
	var names []string
	var types []reflect.Type
	for _, field := range reflect.VisibleFields(into) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			names, types = append(names, name), append(types, field.Type)
		}
	}
	seen := make([]bool, len(names))
	for r.decoder.More() {
		name, _ := r.token().(string)
		place := fmt.Sprintf("%s:%d", r.source.Name, r.source.LineOf(int(r.decoder.InputOffset())-1))
		i := slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
		if i < 0 {
			name, r.HasIgnoredParts = diag.Elide(name, 40), true
			mistake := words.New("lesson.unknown-member", strconv.Quote(name))
			if hint := diag.Suggestion(name, names); !hint.IsZero() {
				mistake = words.New("command.with-hint", mistake, hint)
			}
			r.warn(place, mistake)
			if r.decoder.Decode(new(json.RawMessage)) != nil {
				return
			}
			continue
		}
		if seen[i] {
			r.HasIgnoredParts = true
			r.warn(place, words.New("lesson.member-twice", strconv.Quote(name)))
		}
		seen[i] = true
		r.value(types[i])
	}
}

// markNames renames each mark that has the same name as a later mark.
func (r *reviewer) markNames() {
	lastWith := map[string]int{}
	for i, mark := range r.Marks {
		lastWith[mark.Name] = i
	}
	suffixes := map[string]int{}
	for i, mark := range r.Marks {
		if lastWith[mark.Name] == i {
			continue
		}
		name := mark.Name
		for taken := true; taken; _, taken = lastWith[name] {
			suffixes[mark.Name]++
			name = fmt.Sprintf("%s-%d", mark.Name, suffixes[mark.Name]+1)
		}
		r.Marks[i].Name, lastWith[name] = name, i
		r.warn(
			r.source.Name,
			words.New("lesson.same-name", strconv.Quote(mark.Name), mark.At.Step, strconv.Quote(name)),
		)
	}
}

// breakpoints warns of repeated numbers, and of a breakpoint with several targets, of which it keeps one.
func (r *reviewer) breakpoints() {
	numbers := map[int]bool{}
	number := func(n int) {
		if numbers[n] && n > 0 {
			r.warn(r.source.Name, words.New("lesson.same-number", n))
		}
		numbers[n] = true
	}
	for i, b := range r.Breakpoints {
		number(b.Number)
		hasSpan := b.Span != Extent{}
		if b.Function != "" && (b.Event != "" || b.Text != "" || hasSpan) {
			r.Breakpoints[i].Text, r.Breakpoints[i].Event, r.HasIgnoredParts = "", "", true
			r.warn(r.source.Name, words.New("lesson.function-wins", b.Number))
		} else if b.Event != "" && (b.Text != "" || hasSpan) {
			r.Breakpoints[i].Text, r.HasIgnoredParts = "", true
			r.warn(r.source.Name, words.New("lesson.event-wins", b.Number))
		} else if b.Text != "" && hasSpan {
			r.HasIgnoredParts = true
			r.warn(r.source.Name, words.New("lesson.text-wins", b.Number))
		}
	}
	for _, w := range r.Watches {
		number(w.Number)
	}
}
