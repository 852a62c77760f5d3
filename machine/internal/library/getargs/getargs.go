// Package getargs holds Application.getArgs, which parses a program's arguments by a specification: plain,
// list(Option …) or record(Option …), where an option is written as in name(single type:int char:&n default:1).
package getargs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

type (
	value = store.Value
	fault = state.Fault
)

func init() {
	library.Extend(func() {
		for _, name := range []string{"Application.getArgs", "Application.getCmdArgs"} {
			library.Define(name, library.Function(getArguments, prim.Record))
		}
	})
}

// A description is a record that specifies the command line, an option or a type.
type description = library.Message

// An option is one field of a specification.
type option struct {
	name string
	spec description
	// isNegation marks the option "noNAME" that a boolean option brings with it.
	isNegation bool
}

// A setting is an option with its value, or else an argument that is no option and has the name "".
type setting struct {
	name  string
	value value
}

// A commandLine parses the arguments. After its first fault it does nothing more.
type commandLine struct {
	*library.Call
	options  []option
	rest     []string
	settings []setting
	fault    *fault
}

func getArguments(c *library.Call) *fault {
	p, spec := &commandLine{Call: c}, description{Value: c.Args[0]}
	if w := c.Outside().World(); w != nil {
		p.rest = w.Arguments
	}
	form := p.label(spec.Value)
	if form == "plain" {
		return c.Return(library.Strings(c, p.rest))
	} else if form != "list" && form != "record" {
		p.misspecified(spec.Value)
	}
	for i := 1; !spec.Get(strconv.Itoa(i)).IsNone(); i++ {
		p.addOption(spec.Get(strconv.Itoa(i)))
	}
	p.parse(p.label(spec.Or("mode", store.Atom("anywhere"))) == "start")
	if p.fault != nil {
		return p.fault
	} else if form == "list" {
		return c.Return(p.list(p.settings))
	}
	result := p.record()
	if p.fault != nil {
		return p.fault
	}
	return c.Return(result)
}

func (p *commandLine) fail(f *fault) { p.fault = cmp.Or(p.fault, f) }

// usage raises error(ap(usage Text) debug:unit), for a mistake on the command line.
func (p *commandLine) usage(problem words.Message) {
	if p.fault == nil {
		reason := p.Tuple("ap", store.Atom("usage"), store.PlainAtom(problem.Error()))
		p.fault = p.RaiseExplained("error", reason, problem, words.New("project.arguments-hint"))
	}
}

// misspecified refuses a part of a specification.
func (p *commandLine) misspecified(part value) {
	text, _ := p.Text(part)
	p.fail(library.Fails(state.Absent, store.PlainAtom("{Application.getArgs "+text+"}")))
}

// label returns the label of a part of a specification, once that part has a value.
func (p *commandLine) label(part value) string {
	p.fail(library.Expect(prim.AnyValue, part))
	if shape, _ := part.Deref().Parts(); shape != nil {
		return shape.Label
	}
	name, _ := part.Deref().Atom()
	return name
}

// items returns the elements of a list in a specification, where one element may stand for a list of itself.
func (p *commandLine) items(part value) (all []value) {
	if label := p.label(part); label != "|" && label != "nil" {
		return []value{part.Deref()}
	}
	all, f := library.WholeList(part)
	p.fail(f)
	for i, item := range all {
		p.fail(library.Expect(prim.AnyValue, item))
		all[i] = item.Deref()
	}
	return all
}

func (p *commandLine) addOption(written value) {
	o := option{name: p.label(written), spec: description{Value: written}}
	if !o.spec.Get("validate").IsNone() {
		p.misspecified(written)
	}
	p.options = append(p.options, o)
	if kind := o.spec.Get("type"); !kind.IsNone() && p.label(kind) == "bool" {
		p.options = append(p.options, option{name: "no" + o.name, spec: o.spec, isNegation: true})
	}
}

// parse reads the arguments. If stopsEarly is set, the options end at the first argument that is no option.
func (p *commandLine) parse(stopsEarly bool) {
	for hasOptions := true; len(p.rest) > 0 && p.fault == nil; {
		argument := p.rest[0]
		p.rest = p.rest[1:]
		switch {
		case !hasOptions || argument == "-" || !strings.HasPrefix(argument, "-"):
			p.settings = append(p.settings, setting{value: p.String(argument)})
			hasOptions = hasOptions && (!stopsEarly || argument == "-")
		case argument == "--":
			hasOptions = false
		case strings.HasPrefix(argument, "--"):
			p.longOption(argument[2:])
		default:
			p.shortOptions(argument[1:])
		}
	}
}

// longOption reads NAME, NAME=TEXT or NAME TEXT, where NAME may be any prefix that only one option has.
func (p *commandLine) longOption(written string) {
	name, text, hasText := strings.Cut(written, "=")
	var meant []option
	for _, o := range p.options {
		if o.name == name {
			meant = []option{o}
			break
		} else if strings.HasPrefix(o.name, name) {
			meant = append(meant, o)
		}
	}
	if len(meant) == 0 {
		p.usage(words.New("project.unknown-option", "--"+name))
		return
	} else if len(meant) > 1 {
		p.usage(words.New("project.ambiguous-option", "--"+name))
		return
	}
	switch o := p.target(meant[0]); {
	case p.takesNoText(o) && hasText:
		p.usage(words.New("project.option-takes-none", o.name))
	case p.takesNoText(o):
		p.setFlag(o)
	case hasText:
		p.set(o, text)
	case len(p.rest) > 0 && strings.HasPrefix(p.rest[0], "-"):
		p.usage(words.New("project.option-takes-one", o.name))
	default:
		p.setToNext(o)
	}
}

// shortOptions reads the letters after a single hyphen. An option that takes a text takes the letters after its own.
func (p *commandLine) shortOptions(letters string) {
	for letters != "" && p.fault == nil {
		letter, size := utf8.DecodeRuneInString(letters)
		letters = letters[size:]
		i := slices.IndexFunc(p.options, func(o option) bool {
			return slices.Contains(p.items(o.spec.Or("char", store.Nil)), store.Int(int64(letter)))
		})
		if i < 0 {
			p.usage(words.New("project.unknown-option", "-"+string(letter)))
			return
		}
		switch o := p.target(p.options[i]); {
		case p.takesNoText(o):
			p.setFlag(o)
		case letters == "":
			p.setToNext(o)
		default:
			p.set(o, letters)
			return
		}
	}
}

// target returns the option that alias:NAME stands for, or else the option itself.
func (p *commandLine) target(o option) option {
	if alias := o.spec.Get("alias"); !alias.IsNone() {
		name := p.label(alias)
		if i := slices.IndexFunc(p.options, func(other option) bool { return other.name == name }); i >= 0 {
			return p.options[i]
		}
	}
	return o
}

func (p *commandLine) takesNoText(o option) bool {
	return !o.spec.Get("alias").IsNone() || p.label(o.spec.Or("type", store.Atom("bool"))) == "bool"
}

// setFlag sets a boolean option, or the options that an alias gives as NAME#Value.
func (p *commandLine) setFlag(o option) {
	alias := o.spec.Get("alias")
	if alias.IsNone() {
		p.settings = append(p.settings, setting{p.label(o.spec.Value), store.Bool(!o.isNegation)})
		return
	}
	for _, pair := range p.items(alias) {
		if shape, size := pair.Parts(); size == 2 && shape.IsHash() {
			p.settings = append(p.settings, setting{p.label(pair.Part(0).Value), pair.Part(1).Value})
		} else {
			p.misspecified(alias)
		}
	}
}

func (p *commandLine) setToNext(o option) {
	if len(p.rest) == 0 {
		p.usage(words.New("project.option-takes-one", o.name))
		return
	}
	p.set(o, p.rest[0])
	p.rest = p.rest[1:]
}

func (p *commandLine) set(o option, text string) {
	kind := description{Value: o.spec.Get("type")}
	if p.label(kind.Value) != "list" || kind.Get("1").IsNone() {
		p.settings = append(p.settings, setting{o.name, p.convert(o.name, kind, text)})
		return
	}
	var items []value
	for part := range strings.SplitSeq(text, ",") {
		if text != "" {
			items = append(items, p.convert(o.name, description{Value: kind.Get("1")}, part))
		}
	}
	p.settings = append(p.settings, setting{o.name, p.List(items...)})
}

// convert returns the value of an option's text, given its type: string, atom(Choice …), int or float(min:M max:N).
func (p *commandLine) convert(name string, kind description, text string) (v value) {
	isValid := true
	switch p.label(kind.Value) {
	case "string":
		return p.String(text)
	case "atom":
		v = store.PlainAtom(text)
		for _, choice := range library.Fields(kind.Deref()) {
			if isValid = p.label(choice) == text; isValid {
				break
			}
		}
	case "int":
		v, isValid = library.ParseInt(text)
		isValid = isValid && p.isWithin(v, kind)
	case "float":
		v, isValid = library.ParseFloat(text)
		isValid = isValid && p.isWithin(v, kind)
	default:
		p.misspecified(kind.Value)
	}
	if !isValid {
		wanted, _ := p.Text(kind.Value)
		p.usage(words.New("project.option-type", name, wanted, text))
	}
	return v
}

var less = &ast.Primitive{Op: ast.Less, Name: "<", Takes: ast.Unmixed, MinArgs: 2, MaxArgs: 2}

// isWithin reports whether a number is within the bounds of its type.
func (p *commandLine) isWithin(v value, kind description) bool {
	isLow, lowFault := p.Compute(less, v, kind.Or("min", v))
	isHigh, highFault := p.Compute(less, kind.Or("max", v), v)
	p.fail(cmp.Or(lowFault, highFault))
	return isLow != store.Bool(true) && isHigh != store.Bool(true)
}

// list returns settings as a list of strings and of pairs NAME#Value.
func (p *commandLine) list(settings []setting) value {
	items := make([]value, len(settings))
	for i, s := range settings {
		if items[i] = s.value; s.name != "" {
			items[i] = p.Tuple("#", store.PlainAtom(s.name), s.value)
		}
	}
	return p.List(items...)
}

// record returns optRec(Others NAME:Value …), which has a field for each option that says how often it may occur.
func (p *commandLine) record() value {
	fields := map[value]value{}
	others := slices.Clone(p.settings)
	for _, o := range p.options {
		if o.isNegation || o.spec.Get("1").IsNone() {
			continue
		}
		var given []value
		for _, s := range p.settings {
			if s.name == o.name {
				given = append(given, s.value)
			}
		}
		others = slices.DeleteFunc(others, func(s setting) bool { return s.name == o.name })
		if v := p.combine(o, given); !v.IsNone() {
			fields[store.PlainAtom(o.name)] = v
		}
	}
	fields[store.Int(1)] = p.list(others)
	return library.Record(p, store.Atom("optRec"), fields)
}

// combine returns the value of an option that has been given some values, or None if the record is to lack it.
func (p *commandLine) combine(o option, given []value) value {
	if len(given) == 0 {
		if o.spec.Get("default").IsNone() && o.spec.Get("optional").Deref() == store.Bool(false) {
			p.usage(words.New("project.option-required", o.name))
		}
		return o.spec.Get("default")
	}
	switch p.label(o.spec.Get("1")) {
	case "single":
		if len(given) > 1 {
			p.usage(words.New("project.option-twice", o.name))
		}
	case "leftmost":
	case "rightmost":
		return given[len(given)-1]
	case "multiple":
		if p.label(o.spec.Or("type", store.Nil)) != "list" {
			return p.List(given...)
		}
		var all []value
		for _, list := range given {
			all = append(all, p.items(list)...)
		}
		return p.List(all...)
	default:
		p.misspecified(o.spec.Value)
	}
	return given[0]
}
