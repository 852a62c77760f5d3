package document

import (
	"errors"
	"slices"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
)

// WithFeeds returns the document with some texts added to its Oz program, each as one more block. A text that ends in
// an expression shows its value. A lesson keeps its marks and breakpoints.
func (d *Document) WithFeeds(texts ...string) (*Document, error) {
	next := d
	for _, text := range texts {
		var err error
		if next, err = AddFeed(next, text); err != nil {
			return nil, err
		}
	}
	if d.lesson != nil && next != d {
		before, after := d.Programs[d.lesson.Entry-1], next.Programs[0]
		follow := breakpoints.NewEdit(before, after).Follow
		next.lesson = d.lesson.Moved(func(e lesson.Extent) lesson.Extent {
			if span, ok := follow(e); ok {
				return lesson.ExtentOf(after.File, span)
			}
			return e
		})
	}
	return next, nil
}

// AddFeed returns a copy of a document with one more text fed to it. It refuses a text that does not parse, or that
// uses an undeclared name.
func AddFeed(d *Document, text string) (*Document, error) {
	if text = strings.TrimSpace(text); text == "" {
		return nil, words.New("feed.empty")
	} else if d.after != nil {
		return nil, words.New("feed.in-repl")
	}
	file, ok := d.asOz()
	if !ok {
		return nil, words.New("feed.only-oz", d.Source.Name, d.Language.Title)
	}
	inserted := d.inserted.anew()
	file, err := d.feed(file, text, &inserted)
	if err != nil {
		return nil, err
	}
	if err := firstMistake(file); err != nil {
		return nil, err
	}
	return d.withProgram(file, inserted)
}

// RemoveLastFeed returns a copy of a document without the text that was last fed to it.
func RemoveLastFeed(d *Document) (*Document, error) {
	if len(d.Feeds) == 0 {
		return nil, words.New("feed.none")
	}
	inserted := d.inserted.anew()
	file, err := inserted.project().ParseFed(d.Source.Name, []byte(d.Source.Original()), d.Feeds[:len(d.Feeds)-1])
	if err != nil {
		return nil, err
	}
	return d.withProgram(file, inserted)
}

// LastFeed returns the last text that was fed to a source, which must have one.
func LastFeed(src *ast.Source) (last ast.Insert) {
	for _, insert := range src.Inserts() {
		if insert.IsFed {
			last = insert
		}
	}
	return last
}

// feed returns an Oz file with one more text, which is read as statements unless it ends in a value.
func (d *Document) feed(file *syntax.File, text string, inserted *insertions) (*syntax.File, error) {
	parse := func(isShown bool) (*syntax.File, error) {
		feeds := append(slices.Clip(file.Feeds), syntax.Feed{Text: text, IsShown: isShown})
		return inserted.project().ParseFed(file.Source.Name, []byte(file.Source.Original()), feeds)
	}
	plain, err := parse(false)
	if err != nil || syntaxError(plain) == nil && !d.endsInValue(plain.Programs[0]) {
		return plain, err
	}
	if showing, err := parse(true); err == nil && syntaxError(showing) == nil {
		return showing, nil
	}
	return plain, nil
}

// rehearsedSteps bounds the run that finds out whether a fed call has a value.
const rehearsedSteps = 50_000_000

func (d *Document) endsInValue(p *ast.Program) bool {
	inWorld(&syntax.File{Programs: []*ast.Program{p}}, d.world)
	return EndsInValue(p, func(callee ast.Node) *machine.Machine {
		limits := machine.Limits{Steps: rehearsedSteps, Threads: d.MaxThreads}
		m := machine.New(p, machine.Options{Limits: limits, Schedule: d.Schedule, IsContinued: true})
		m.Mark(map[ast.Node]bool{lastCall(p.Body): true})
		for isNeeded := !isPredefined(callee, p); isNeeded && !m.Done(); {
			if m.Run(machine.End, machine.Stops{On: machine.Reaches}) != 0 {
				return m // it stands before the call, which may be long or endless
			}
		}
		m.AtTopLevel()
		return m
	})
}

// isPredefined reports whether an expression, such as List.map, uses no names but those of the library.
func isPredefined(expression ast.Node, p *ast.Program) bool {
	for n := range ast.Walk(expression) {
		if name, ok := n.(*ast.Name); ok && name.Scope != &p.Globals {
			return false
		}
	}
	return true
}

// syntaxError returns the first syntax error of the last text that was fed to a file, or nil.
func syntaxError(file *syntax.File) error {
	start := LastFeed(file.Source).Span.Start
	for _, skipped := range file.Programs[0].Body.(*ast.Blocks).Skipped {
		if failure, ok := errors.AsType[*diag.Error](skipped); ok && failure.Span.Start >= start {
			return failure
		}
	}
	return nil
}

// firstMistake returns the first error in the last fed text that can be told without running it, or nil.
func firstMistake(file *syntax.File) error {
	if err := syntaxError(file); err != nil {
		return err
	}
	p, start := file.Programs[0], LastFeed(file.Source).Span.Start
	var declared []string
	for _, block := range p.Body.(*ast.Blocks).Items {
		declared = append(declared, block.Scope.Names...)
	}
	isEmpty := true
	for n := range ast.Walk(&ast.Blocks{Items: p.Body.(*ast.Blocks).Items}) { // without the files that it links
		if n.Where().Span.Start < start {
			continue
		}
		isEmpty = false
		if name, ok := n.(*ast.Name); ok && name.Scope == nil && !p.Notation.Lacks(name.Text) {
			hint := p.Notation.Advise(name.Text)
			if hint.IsZero() {
				hint = diag.Suggestion(name.Text, declared)
			}
			if hint.IsZero() {
				hint = words.New("feed.top-level")
			}
			message := words.New("fault.undefined", diag.Elide(name.Text, 40))
			return diag.New(diag.Undefined, file.Source, name.Span, message, hint)
		}
	}
	if isEmpty {
		return words.New("feed.empty")
	}
	return nil
}
