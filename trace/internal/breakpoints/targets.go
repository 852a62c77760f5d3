package breakpoints

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/lesson"
)

var (
	quotedTarget = regexp.MustCompile(`(?s)^"(.*?)"(\s+(?:if|after|thread)\b.*)?$`)
	placeTarget  = regexp.MustCompile(`^(\d{1,9})(?::(\d{1,9})(?:-(\d{1,9}):(\d{1,9})(?:#(\d{1,9}))?)?)?$`)
	fileTarget   = regexp.MustCompile(`(?s)^(\d*[^\d:].*?):(\d[-:#\d]*)(\s.*)?$`)
	guardForm    = regexp.MustCompile(
		`(?s)^(?:after\s+(\d{1,18})\s*)?(?:if\b\s*(.+?))?(?:(?:^|\s+)after\s+(\d{1,18}))?$`,
	)
	threadForm = regexp.MustCompile(`(?s)^(|.*?\s)thread\s+0*([1-9]\d{0,17})(|\s+(?:if|after)\b.*)$`)
)

// parseGuard reads "if EXPR", "after N" and "thread N", in any order.
// In a language without threads, "thread 2" may be part of a condition.
func (s *Set) parseGuard(text string) (guard, error) {
	var thread int64
	if parts := threadForm.FindStringSubmatch(text); parts != nil && (parts[1] == "" || s.program.IsDataflow()) {
		thread, _ = strconv.ParseInt(parts[2], 10, 64) // the form has only digits that fit
		text = parts[1] + parts[3]
	}
	parts := guardForm.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil || parts[1] != "" && parts[3] != "" {
		return guard{}, cmdline.ErrUsage
	}
	after, _ := strconv.ParseInt(parts[1]+parts[3], 10, 64) // 0 if there is none
	return guard{condition: parts[2], after: after, thread: thread}, nil
}

// parseTarget reads what follows "break", up to its guard. The note says if the place was moved.
func (s *Set) parseTarget(args string) (t target, rest, note string, err error) {
	if parts := quotedTarget.FindStringSubmatch(args); parts != nil && strings.TrimSpace(parts[1]) != "" {
		return target{text: strings.ReplaceAll(parts[1], `\"`, `"`)}, parts[2], "", nil
	}
	word, rest := cmdline.CutWord(args)
	var file string
	if parts := fileTarget.FindStringSubmatch(args); parts != nil && s.namesFile(parts[1]) {
		file, word, rest = parts[1], parts[2], strings.TrimSpace(parts[3])
		file = s.labelOf(file)
	}
	var n ast.Node
	parts := placeTarget.FindStringSubmatch(word)
	switch {
	case word == "on" && rest != "":
		t.event, rest = cmdline.CutWord(rest)
		return t, rest, "", nil
	case word == "" || word == "if" || word == "after" || word == "thread" && threadForm.MatchString(args):
		rest = args
		n = s.time.Focus()
		if !s.Outline().Breakable(n) {
			n = s.index().innermost(InFile(n).Start)
		}
	case word != "on" && nameTarget().MatchString(word):
		return target{function: word}, rest, "", nil
	case parts == nil:
		return t, "", "", cmdline.ErrUsage
	default:
		n, err = s.nodeAt(file, parts[1:])
		if err != nil {
			return t, "", "", err
		}
	}
	n, note, err = s.settle(n)
	if err != nil {
		return t, "", "", err
	}
	t.span = &n.Where().Span
	if again := s.position(n).File + "#2"; file != "" && s.hasFile(again) {
		note = strings.TrimPrefix(note+"; "+s.say("session.inserted-again", again), "; ")
	}
	if parts == nil || last(parts) != "" {
		t.use = s.index().only(*t.span).use(n)
	}
	t.byLine = parts != nil && parts[2] == ""
	return t, rest, note, nil
}

func (s *Set) hasFile(label string) bool {
	_, _, ok := s.program.File.LinesOf(label)
	return ok
}

// labelOf lets a file's path have Windows' backslashes, where its label has slashes.
func (s *Set) labelOf(path string) string {
	if slashed := strings.ReplaceAll(path, `\`, "/"); !s.hasFile(path) && s.hasFile(slashed) {
		return slashed
	}
	return path
}

// namesFile tells a file's name from the start of a condition, which may have a colon too.
// A name with spaces counts only if the program has such a file.
func (s *Set) namesFile(text string) bool {
	return s.hasFile(s.labelOf(text)) || !strings.ContainsFunc(text, unicode.IsSpace)
}

func (s *Set) noFile(label string) error {
	known := []string{filepath.Base(s.program.File.Name)}
	for _, insert := range s.program.File.Inserts() {
		known = append(known, insert.Label())
	}
	return words.New("session.no-such-file", strconv.Quote(label), strings.Join(known, ", "))
}

// nodeAt finds an expression in a file by a line, a line and a column, or the two ends of its span.
func (s *Set) nodeAt(label string, numbers []string) (ast.Node, error) {
	var from, to ast.Position
	var use int
	for i, field := range []*int{&from.Line, &from.Col, &to.Line, &to.Col, &use} {
		*field, _ = strconv.Atoi(numbers[i]) // 0 if it is absent
	}
	file, index := s.program.File, s.index()
	before, count, ok := file.LinesOf(label)
	if !ok {
		return nil, s.noFile(label)
	}
	if from.Line < 1 || max(from.Line, to.Line) > count {
		return nil, words.New("session.no-line", max(from.Line, to.Line), count)
	}
	offsetOf := func(p ast.Position) int { return file.Offset(ast.Position{Line: before + p.Line, Col: p.Col}) }
	line, offset := file.Line(before+from.Line), offsetOf(from)
	var n ast.Node
	switch {
	case to.Line > 0:
		if all := index.bySpan[ast.Span{Start: offset, End: offsetOf(to)}]; max(use, 1) <= len(all) {
			return all[max(use, 1)-1], nil
		}
		return nil, words.New("session.no-span", from, to)
	case numbers[1] != "" && (from.Col < 1 || offset == line.End):
		return nil, words.New("session.no-column", from.Line, from.Col)
	case numbers[1] == "" || strings.TrimSpace(file.Text[line.Start:offset+1]) == "":
		n = index.firstIn(line)
	default:
		n = index.innermost(offset)
	}
	if n != nil {
		return n, nil
	}
	return nil, s.nothingOn(line, from.Line)
}

func (s *Set) nothingOn(line ast.Span, number int) error {
	for i, other := range s.doc.Programs {
		if span := InFile(other.Body); i != s.entry && span.Start < line.End && line.Start < span.End {
			return words.New("session.other-program", number, i+1, s.entry+1)
		}
	}
	reason := words.New("session.empty-line", number)
	next := s.Outline().FirstIn(ast.Span{Start: line.End, End: len(s.program.File.Text)}, InFile)
	if next != nil && s.position(next).File == s.program.File.Place(line.Start).File {
		reason = words.New("session.empty-line-next", reason, s.position(next).Line)
	}
	if s.program.Shown != s.program.File {
		reason = words.New("session.lines-of-file", reason)
	}
	return reason
}

// settle moves a breakpoint off a node that takes no step.
func (s *Set) settle(n ast.Node) (settled ast.Node, note string, err error) {
	if n != nil {
		settled = s.Outline().Settle(n)
	}
	switch _, isLiteral := n.(*ast.Literal); {
	case settled == nil:
		return nil, "", words.New("session.only-literal")
	case s.program.Kernel != nil: // the breakpoint's description quotes the statement that it is on
	case isLiteral:
		note = s.say("session.moved-out", s.time.Quote(n, quotedWidth))
	case InFile(settled).Start != InFile(n).Start:
		note = s.say("session.moved-in")
	}
	if _, isFunc := settled.(*ast.Func); isFunc {
		note = strings.TrimPrefix(note+"; "+s.say("session.on-function"), "; ")
	}
	return settled, note, nil
}

// findNodes finds the expressions for a breakpoint's span or text.
func (s *Set) findNodes(b *Breakpoint) (note string, err error) {
	if b.span != nil {
		b.Nodes = s.index().only(*b.span).at(*b.span, b.use)
		if b.Nodes == nil {
			return "", words.New("session.no-start", s.program.File.Place(b.span.Start))
		}
	}
	var matching []ast.Node
	if compact := withoutSpace(b.text); compact != "" {
		matching = s.index().withText(compact)
	}
	for _, n := range matching {
		settled, moved, err := s.settle(n)
		if err != nil {
			return "", err
		}
		if len(b.Nodes) == 0 || last(b.Nodes) != settled {
			b.Nodes = append(b.Nodes, settled)
		}
		if moved != "" {
			note = moved
		}
	}
	if b.Nodes == nil {
		return "", words.New("session.no-text", strconv.Quote(b.text))
	}
	b.what, b.quoted = words.New("session.at", s.position(b.Nodes[0])), s.time.Quote(b.Nodes[0], quotedWidth)
	if b.span == nil && len(b.Nodes) > 1 {
		b.what = words.New("session.at-several", s.position(b.Nodes[0]), len(b.Nodes)-1)
	}
	return note, nil
}

func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }

// quotedWidth is how much of an expression's text describes a breakpoint.
const quotedWidth = 40

// Target returns the argument of "break" that names exactly one expression.
func (s *Set) Target(n ast.Node) string {
	text := lesson.ExtentOf(s.program.File, InFile(n)).String()
	if use := s.index().only(InFile(n)).use(n); use > 0 {
		text += "#" + strconv.Itoa(use)
	}
	return text
}
