package quiz_test

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/machine/internal/view/book"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// An oracle reads the English text of an option, and says whether the real machine does that. It shares no code with
// the predictions: it only steps the machine, and reads its events and views.

// A judge reports whether an option is true. An oracle returns nil if the machine shows too little to tell.
type judge func(option machine.QuestionText) bool

// A hearing is a question, with a machine that is about to make the step in question.
type hearing struct {
	*machine.Machine
	run
	machine.Question
}

var oracles = map[string]func(hearing) judge{
	"state": nextState, "call": environment, "closure": captured, "depth": depth, "equation": nextEquation,
	"unifier": unifier, "arm": arm, "wait": waiting, "wake": waking, "value": valueOf, "command": command,
	"object": object, "method": method, "cell": cell, "stream": stream,
}

func codeOf(text machine.QuestionText) (pieces []string) {
	for _, piece := range text.Pieces(words.English) {
		if piece.IsCode {
			pieces = append(pieces, piece.Text)
		}
	}
	return pieces
}

func says(text machine.QuestionText, part string) bool {
	return strings.Contains(text.In(words.English), part)
}

// step makes a step, and returns its rule.
func (h hearing) step() string {
	h.Machine.Step(machine.Stops{})
	return h.Event().Rule.String()
}

// settle makes the steps that show the answer, and returns their rules.
func (h hearing) settle() (rules []string) {
	for h.Steps() < h.Until && !h.Done() {
		rules = append(rules, h.step())
	}
	return rules
}

// print evaluates an expression aside. It returns "" after an error.
func (h hearing) print(expression string) string {
	parsed, err := h.language.ParseExpression(expression, h.program)
	if err != nil {
		return ""
	}
	text, failure := h.Evaluate(h.Probe(parsed), 0)
	if failure != nil {
		return ""
	}
	return text
}

// sameValue lets the fields of a record come in any order, since "print" sorts them.
func sameValue(a, b string) bool {
	sorted := func(text string) []byte { return slices.Sorted(slices.Values([]byte(text))) }
	return a == b || strings.Contains(a, ":") && slices.Equal(sorted(a), sorted(b))
}

// bindingsHold judges an option that lists names with their values.
func (h hearing) bindingsHold(option machine.QuestionText) bool {
	return len(codeOf(option)) > 0 && !slices.ContainsFunc(codeOf(option), func(piece string) bool {
		name, value, _ := strings.Cut(piece, " = ")
		return !sameValue(h.print(name), value)
	})
}

func (h hearing) pairs(thread int64) []machine.BookPair { return h.Book().Pairs(thread, 0, 1000) }

func entriesOf(env book.Env) map[string]string {
	entries := map[string]string{}
	for _, entry := range env.Entries {
		entries[entry.Identifier] = entry.Variable
	}
	return entries
}

var writtenPair = regexp.MustCompile(`^\((.*), (E\d?)?\+?(?:\{(.*)\})?\)$`)

func nextState(h hearing) judge {
	thread := h.Thread()
	before, envs, known := h.pairs(thread), map[string]book.Env{}, 0
	for text := range strings.SplitSeq(strings.TrimSuffix(codeOf(h.Given[0])[0], " · S, σ"), " · ") {
		envs[writtenPair.FindStringSubmatch(text)[2]] = before[known].Env
		known++
	}
	h.step()
	isStack := func(text string, thread int64) bool {
		stack := h.pairs(thread)
		for item := range strings.SplitSeq(text, " · ") {
			if item == "S" {
				isSame := func(a, b machine.BookPair) bool { return a.Node == b.Node }
				return slices.EqualFunc(stack, before[known:], isSame)
			}
			parts := writtenPair.FindStringSubmatch(item)
			want := entriesOf(envs[parts[2]])
			for entry := range strings.SplitSeq(parts[3], ", ") {
				if identifier, variable, ok := strings.Cut(entry, "→"); ok {
					want[identifier] = variable
				}
			}
			if len(stack) == 0 || stack[0].Statement != parts[1] || !maps.Equal(want, entriesOf(stack[0].Env)) {
				return false
			}
			stack = stack[1:]
		}
		return len(stack) == 0
	}
	var changed []string
	for _, row := range h.Book().LastStep().Changed(100, 200) {
		changed = append(changed, row.String())
	}
	return func(option machine.QuestionText) bool {
		pieces, spawned := codeOf(option), book.AccountOf(h.Book().LastStep(), h.Event().Rule, 1).Spawned
		if says(option, "stack") {
			return len(pieces) == 2 && len(spawned) == 1 && isStack(pieces[0], thread) && isStack(pieces[1], spawned[0])
		}
		stack, added, _ := strings.Cut(pieces[0], ", σ")
		added = strings.TrimSuffix(strings.TrimPrefix(added, " ∪ {"), "}")
		return isStack(stack, thread) && added == strings.Join(changed, ", ")
	}
}

func environment(h hearing) judge {
	thread := h.Thread()
	if h.step() != "call" {
		return func(machine.QuestionText) bool { return false }
	}
	if h.Book() != nil {
		entries := entriesOf(h.pairs(thread)[0].Env)
		return func(option machine.QuestionText) bool {
			return !slices.ContainsFunc(codeOf(option), func(piece string) bool {
				identifier, variable, _ := strings.Cut(piece, "→")
				return entries[identifier] != variable
			})
		}
	}
	return func(option machine.QuestionText) bool {
		return !slices.ContainsFunc(codeOf(option), func(piece string) bool {
			name, value, _ := strings.Cut(piece, " = ")
			isReceiver := strings.HasPrefix(h.print(name), "object") || strings.HasPrefix(h.print(name), "R1=object")
			if isReceiver { // it is written by the caller's name for it
				return !strings.HasPrefix(codeOf(h.Ask)[0], "send "+value+".")
			}
			return !sameValue(h.print(name), value)
		})
	}
}

func captured(h hearing) judge {
	var fn ast.Node
	for n := range ast.Walk(h.Focus()) {
		if _, isFunction := n.(*ast.Func); isFunction && fn == nil {
			fn = n
		}
	}
	own, free := map[*ast.Scope]bool{}, []string{}
	var uses []*ast.Name
	for n := range ast.Walk(fn) {
		switch n := n.(type) {
		case *ast.Name:
			uses = append(uses, n)
		case *ast.Assign:
			uses = append(uses, n.Target)
		case *ast.Func:
			if n != fn && n.Name != nil {
				uses = append(uses, n.Name)
			}
		}
		for _, pattern := range ast.Patterns(n) {
			for part := range ast.Walk(pattern) {
				if name, ok := part.(*ast.Name); ok && name.Hops == 0 {
					own[name.Scope] = true
				}
			}
		}
	}
	for _, name := range uses {
		_, isPredefined := h.program.Initial[name.Text]
		isGlobal := name.Scope == nil || name.Scope.Owner == nil
		isInside := !isGlobal && (own[name.Scope] || fn.Where().Shown.Contains(name.Scope.Owner.Where().Shown))
		if !isInside && (!isGlobal || !isPredefined) && !ast.IsInvented(name) {
			free = append(free, name.Text)
		}
	}
	isMade := h.step() == "closure"
	return func(option machine.QuestionText) bool {
		return isMade && slices.Equal(codeOf(option), slices.Compact(slices.Sorted(slices.Values(free))))
	}
}

func depth(h hearing) judge {
	thread, frames := h.Thread(), 0
	if h.step(); h.Book() != nil {
		frames = len(h.pairs(thread))
	}
	for _, call := range h.Calls(1000, 1) {
		if call.Tail == 0 && h.Book() == nil {
			frames++
		}
	}
	return func(option machine.QuestionText) bool { return option.In(words.English) == strconv.Itoa(frames) }
}

func nextEquation(h hearing) judge {
	var free []string // the names that the question gives as free
	for _, given := range h.Given {
		if says(given, "is free") {
			free = append(free, codeOf(given)...)
		}
	}
	rule := h.step()
	if h.Book() != nil { // one rule does it all
		switch changed := h.Book().LastStep().Changed(1, 100); {
		case h.hasRaised():
			rule = "unify-clash"
		case len(changed) == 0:
			rule = "unify-same"
		case changed[0].Value == "":
			rule = "unify-alias"
		default:
			rule = "unify-bind"
		}
	}
	return func(option machine.QuestionText) bool {
		switch pieces := codeOf(option); {
		case says(option, "It binds"):
			names := slices.Sorted(slices.Values(pieces[:len(pieces)-1]))
			return rule == "unify-bind" && slices.Equal(names, slices.Compact(slices.Sorted(slices.Values(free))))
		case says(option, "fail"):
			return rule == "unify-clash" || rule == "unify-occurs" || h.hasFailed()
		default:
			word, ok := map[string]string{
				"unify-same": "nothing", "unify-alias": "one variable", "unify-decompose": "fields", "wait": "waits",
			}[rule]
			return ok && says(option, word)
		}
	}
}

// hasRaised reports whether the last step raised an exception.
func (h hearing) hasRaised() bool {
	rule := h.Event().Rule.String()
	return h.Uncaught() != nil || rule == "raise" || rule == "uncaught" ||
		h.Book() != nil && strings.Contains(h.Book().LastStep().Explain().Use, "rais")
}

func (h hearing) hasFailed() bool { return h.hasRaised() || h.Event().Rule.String() == "error" }

// bindsNothing reports whether some equations hold already once others have been solved.
func (h hearing) bindsNothing(first, then []string) (holds, isReadable bool) {
	u, _ := h.language.Unification()
	file, err := u.ParseTerms([]string{strings.Join(slices.Concat(first, then), ", ")})
	if err != nil {
		return false, false
	}
	m, posed := machine.New(file.Programs[0], machine.Options{}), 1
	for !m.Done() {
		m.Step(machine.Stops{})
		if rule := m.Event().Rule.String(); rule == "equation" {
			posed++
		} else if posed > len(first) && (rule == "unify-bind" || rule == "unify-alias") {
			return false, true
		}
	}
	return m.Failure() == nil, true
}

// unifier takes an option for a most general unifier if it and the equations follow from each other.
func unifier(h hearing) judge {
	rules := h.settle()
	hasFailed := h.hasFailed() || slices.Contains(rules, "unify-clash") || slices.Contains(rules, "unify-occurs")
	var equations []string
	for _, given := range h.Given {
		equations = append(equations, codeOf(given)...)
	}
	for _, option := range h.Options {
		if _, isReadable := h.bindsNothing(codeOf(option.Text), equations); !isReadable && !hasFailed {
			return nil
		}
	}
	return func(option machine.QuestionText) bool {
		if hasFailed || says(option, "no unifier") {
			return hasFailed && says(option, "no unifier")
		}
		solves, _ := h.bindsNothing(codeOf(option), equations)
		isGeneral, _ := h.bindsNothing(equations, codeOf(option))
		return solves && isGeneral
	}
}

func arm(h hearing) judge {
	var bound []string
	tried, outcome := 0, "Pattern"
	for h.Steps() < h.Until && !h.Done() && outcome == "Pattern" {
		switch rule := h.step(); {
		case rule == "case-arm", rule == "call", rule == "next-rule":
			tried, bound = tried+1, nil
		case rule == "case-else":
			outcome = "else"
		case rule == "wait":
			outcome = "waits"
		case h.hasFailed():
			outcome = "is an error"
		}
		for _, effect := range h.Event().Effects {
			name, _, _ := strings.Cut(effect.Target, "#")
			bound = append(bound, name+" = "+effect.Value)
		}
	}
	return func(option machine.QuestionText) bool {
		if outcome != "Pattern" {
			return says(option, outcome)
		}
		isBound := func(piece string) bool {
			name, value, _ := strings.Cut(piece, " = ")
			return sameValue(h.print(name), value) || slices.ContainsFunc(bound, func(binding string) bool {
				return sameValue(binding, piece) || strings.HasPrefix(binding, name) && strings.Contains(binding, "…")
			})
		}
		return says(option, "Pattern "+strconv.Itoa(max(tried, 1))) &&
			!slices.ContainsFunc(codeOf(option), func(piece string) bool { return !isBound(piece) })
	}
}

func (h hearing) status(thread int64) machine.ThreadStatus { return h.Threads(thread, 1, 1)[0].Status }

func waiting(h hearing) judge {
	thread := h.Thread()
	h.settle()
	outcome := "goes"
	if thread > 0 && h.status(thread) == machine.ThreadWaiting {
		outcome = "waits for"
	} else if h.hasFailed() {
		outcome = "stops with an error"
	}
	return func(option machine.QuestionText) bool { return says(option, outcome) }
}

func waking(h hearing) judge {
	var woken []string
	before := h.Threads(1, 100, 1)
	h.settle()
	for _, t := range before {
		// On the book's machine a woken thread may at once wait for something else.
		now := h.Threads(t.Number, 1, 1)[0]
		if t.Status == machine.ThreadWaiting && (now.Status != t.Status || now.Changed) {
			woken = append(woken, strconv.FormatInt(t.Number, 10))
		}
	}
	return func(option machine.QuestionText) bool {
		return slices.Equal(regexp.MustCompile(`\d+`).FindAllString(option.In(words.English), -1), woken)
	}
}

func valueOf(h hearing) judge {
	value := h.print(codeOf(h.Ask)[0])
	if value == "" {
		return nil
	}
	return func(option machine.QuestionText) bool {
		return sameValue(value, codeOf(option)[0]) || h.program.IsDataflow() && value == h.print(codeOf(option)[0])
	}
}

func command(h hearing) judge {
	if h.settle(); !says(h.Ask, "flow") {
		return h.bindingsHold
	}
	flow := h.Pipeline(200)
	return func(option machine.QuestionText) bool {
		return codeOf(option)[0] == "(step="+strconv.FormatInt(flow.Counter, 10)+", value="+flow.Value+")"
	}
}

// object compares the objects that the paths lead to with the one that is updated, as the program itself could.
func object(h hearing) judge {
	asked := codeOf(h.Ask)
	if strings.HasPrefix(asked[0], "clone") {
		field, original := codeOf(h.Given[0])[0], codeOf(h.Given[0])[1]
		isSame := h.print("is("+original+", "+asked[0]+")") == "true"
		test := "let c = " + asked[0] + ", o = " + original + " in is(get c." + field + ", get o." + field + ") end"
		shares := h.print(test) == "true"
		return func(option machine.QuestionText) bool {
			return says(option, "that very") == isSame && says(option, "the same") == shares
		}
	}
	read := func(path string) string {
		names := strings.Split(path, ".")
		text := "get " + names[0] + "." + names[1]
		if len(names) > 2 {
			text = "let inner = " + text + " in get inner." + names[2] + " end"
		}
		parsed, _ := h.language.ParseExpression(text, h.program)
		value, _ := h.Evaluate(h.Probe(parsed), h.Depth()*min(len(h.Calls(1, 1)), 1))
		for level := h.Depth(); value == "" && level >= 0; level-- {
			value, _ = h.Evaluate(h.Probe(parsed), level)
		}
		return value
	}
	paths, before := asked[:len(asked)-1], map[string]string{}
	for _, path := range paths {
		before[path] = read(path)
	}
	h.step()
	changed := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return read(path) == before[path] })
	if len(changed) == 0 || slices.ContainsFunc(paths, func(path string) bool { return read(path) == "" }) {
		return nil // the new value is the old one, or the names have gone out of scope
	}
	return func(option machine.QuestionText) bool { return slices.Equal(codeOf(option), changed) }
}

func method(h hearing) judge {
	h.step()
	at, source := h.Focus().Where().Span.Start, h.program.File.Text
	classes := regexp.MustCompile(`class (\w+)`).FindAllStringSubmatch(source[:at], -1)
	return func(option machine.QuestionText) bool {
		return !h.hasFailed() && slices.Equal(codeOf(option), classes[len(classes)-1][1:])
	}
}

func cell(h hearing) judge {
	names := codeOf(h.Options[h.Right()].Text)
	isGone := func(piece string) bool { return h.print(strings.Split(piece, " = ")[0]) == "" }
	if h.step(); slices.ContainsFunc(names, isGone) {
		return nil // the names have gone out of scope
	}
	return h.bindingsHold
}

func stream(h hearing) judge {
	h.settle()
	rows := h.Ports(machine.View{Rows: 100, Width: 200})
	return func(option machine.QuestionText) bool {
		messages, isOpen := strings.CutSuffix(codeOf(option)[0], "|_")
		return isOpen && slices.ContainsFunc(rows, func(row machine.Row) bool {
			end, ok := strings.CutPrefix(strings.ReplaceAll(row.Value, " | ", "|"), messages+"|")
			return ok && !strings.Contains(end, "|") && end != "nil"
		})
	}
}
