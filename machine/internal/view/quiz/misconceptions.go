package quiz

import (
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A misconception is a sentence, and a function from a situation to what someone who believed it would predict.
type misconception struct {
	why     words.ID
	predict func(situation any) answer
	// isSlip means that the mistake is too shallow to make a question worth asking by itself.
	isSlip bool
}

// believing returns a misconception about the situations of one type.
func believing[Situation any](why words.ID, predict func(Situation) answer) misconception {
	return misconception{why: why, predict: func(situation any) (predicted answer) {
		if s, ok := situation.(Situation); ok {
			return predict(s)
		}
		return predicted
	}}
}

// slipping is like believing, for a slip.
func slipping[Situation any](why words.ID, predict func(Situation) answer) misconception {
	slip := believing(why, predict)
	slip.isSlip = true
	return slip
}

// A prediction is left out if it is zero, or is the same as the right answer or an earlier prediction. So where two
// misconceptions may give the same answer, the likelier comes first.
var misconceptions = []misconception{
	// The book's machine.
	believing("quiz.local-reuses", func(s declaration) answer {
		return next(grown(s.lacking), pair(s.body, extended("E", s.reused)), "S")
	}),
	believing("quiz.local-makes-nothing", func(s declaration) answer {
		return next("σ", pair(s.body, extended("E", s.fresh)), "S")
	}),
	believing("quiz.local-starts-empty", func(s declaration) answer {
		return when(s.hasOthers, next(grown(s.made), pair(s.body, extended("", s.fresh)[1:]), "S"))
	}),
	believing("quiz.local-initialises", func(s declaration) answer {
		return next(grown([]string{strings.Join(s.made, " = ") + " = nil"}), pair(s.body, extended("E", s.fresh)), "S")
	}),
	believing("quiz.store-holds-identifiers", func(s binding) answer {
		return next(grown([]string{s.variable + " = " + s.written}), "S")
	}),
	believing("quiz.identifier-holds-value", func(s binding) answer {
		return next(grown([]string{s.identifier + " = " + s.term}), "S")
	}),
	believing("quiz.statement-is-stored", func(s binding) answer {
		return next(grown([]string{s.identifier + " = " + s.written}), "S")
	}),
	believing("quiz.case-copies", func(s selection) answer {
		return next(grown(s.made), pair(s.body, extended("E", s.fresh)), "S")
	}),
	believing("quiz.local-starts-empty", func(s selection) answer {
		return when(s.hasOthers, next("σ", pair(s.body, extended("", s.fields)[1:]), "S"))
	}),
	believing("quiz.case-only-tests", func(s selection) answer { return next("σ", pair(s.body, "E"), "S") }),
	believing("quiz.thread-runs-in-place", func(s spawn) answer {
		return say("quiz.one-stack", code(pair(s.body, "E")+" · S"))
	}),
	believing("quiz.thread-forks", func(s spawn) answer {
		return when(s.hasRest, say("quiz.two-stacks", code("S"), code(pair(s.body, "E")+" · S")))
	}),
	believing("quiz.thread-starts-empty", func(s spawn) answer {
		return when(s.hasOthers, say("quiz.two-stacks", code("S"), code(pair(s.body, "{}"))))
	}),
	believing("quiz.try-pushes-nothing", func(s protection) answer { return next("σ", pair(s.body, "E"), "S") }),
	believing("quiz.catch-on-top", func(s protection) answer {
		return next("σ", pair(s.handler, "E"), pair(s.body, "E"), "S")
	}),
	believing("quiz.raise-resumes", func(s throw) answer {
		return next("σ", slices.Concat([]string{s.handling("E2")}, s.between, []string{"S"})...)
	}),
	believing("quiz.handler-sees-raiser", func(s throw) answer { return next("σ", s.handling("E1"), "S") }),
	believing("quiz.raise-empties", func(s throw) answer { return when(s.hasRest, next("σ", s.handling("E2"))) }),

	// Calls and closures.
	believing("quiz.callers-environment", func(c call) answer { return c.finding(c.captured, c.inCaller) }),
	believing("quiz.captures-values", func(c call) answer { return c.finding(c.captured, c.whenMade) }),
	believing("quiz.closures-share", func(c call) answer { return c.finding(c.captured, c.inLatest) }),
	believing("quiz.passed-by-name", func(c call) answer { return c.finding(c.parameters, c.namesake) }),
	slipping("quiz.arguments-copied", func(c call) answer {
		if !c.isBook() {
			return answer{}
		}
		return c.finding(c.parameters, c.newVariable)
	}),
	believing("quiz.own-name-is-given", func(c capture) answer {
		return c.without(func(name string) bool { return name == c.fn.Called })
	}),
	believing("quiz.procedures-are-global", func(c capture) answer {
		return c.without(func(name string) bool { return lookUp(c.Env(), name).Deref().Closure() != nil })
	}),
	believing("quiz.captures-parameters", func(c capture) answer { return c.with(c.fn.Params.Names) }),
	believing("quiz.captures-nothing", func(capture) answer { return identifiers(nil) }),
	believing("quiz.captures-everything", func(c capture) answer {
		return when(len(c.inScope) <= mostListed, identifiers(c.inScope))
	}),
	believing("quiz.captures-locals", func(c capture) answer { return c.with(c.declaredInside()) }),
	believing("quiz.captures-all-written", func(c capture) answer {
		return c.with(slices.Concat(c.fn.Params.Names, c.declaredInside()))
	}),
	believing("quiz.captures-all-visible", func(c capture) answer {
		all := slices.Concat(c.inScope, c.written(c.fn.Params.Names))
		return when(len(all) <= mostListed, identifiers(all))
	}),
	believing("quiz.last-call-pushes", func(s stack) answer { return when(s.after == s.before, number(s.after+1)) }),
	believing("quiz.every-call-is-last", func(s stack) answer { return number(s.before) }),

	// One equation.
	believing("quiz.binding-overwrites", func(e equation) answer {
		variable, other, ok := e.boundSide()
		isNew := ok && !other.IsFree() && e.show(variable) != e.show(other)
		return when(isNew, say("quiz.binds", code(e.side(variable)), code(e.show(other))))
	}),
	believing("quiz.bound-only-once", func(e equation) answer {
		_, _, ok := e.boundSide()
		return when(ok && e.free.IsNone() && e.hasUnifier, fails())
	}),
	believing("quiz.alias-is-a-copy", func(e equation) answer { return when(e.hasUnifier, e.binds(nil)) }),
	believing("quiz.occurs-unchecked", func(e equation) answer { return when(e.isCyclic, e.binds(e.aliases)) }),
	believing("quiz.occurs-checked", func(e equation) answer { return when(e.isCyclic, fails()) }),
	believing("quiz.only-left-is-bound", func(e equation) answer { return when(e.free == e.Right, fails()) }),
	believing("quiz.free-is-an-error", func(e equation) answer { return when(e.bindsToPartial(), fails()) }),
	believing("quiz.nothing-to-copy", func(e equation) answer { return when(e.areBothFree(), say("quiz.holds")) }),
	believing("quiz.equation-waits", func(e equation) answer {
		return when(e.Dialect.HasThreads && e.bindsToPartial(), say("quiz.waits"))
	}),
	slipping("quiz.equation-is-a-test", func(e equation) answer { return when(e.hasUnifier, fails()) }),
	believing("quiz.shapes-need-not-agree", func(e equation) answer {
		a, _ := e.records()
		return when(a != nil && !e.hasUnifier, say("quiz.decomposes"))
	}),
	slipping("quiz.labels-are-enough", func(e equation) answer {
		a, b := e.records()
		return when(a != nil && a.Shape.SameLabel(b.Shape) && e.show(e.Left) != e.show(e.Right), say("quiz.holds"))
	}),

	// A unifier.
	erring[system]("quiz.binding-not-carried", forgets),
	erring[system]("quiz.binding-overwrites", overwrites),
	erring[system]("quiz.alias-is-a-copy", copiesAliases),
	believing("quiz.occurs-checked", func(s system) answer {
		return when(!s.start.checksOccurs, s.under(flipsOccursCheck))
	}),
	erring[system]("quiz.occurs-unchecked", flipsOccursCheck),
	erring[system]("quiz.shapes-need-not-agree", ignoresArity),
	erring[system]("quiz.clash-is-skipped", skipsClashes),
	erring[system]("quiz.bound-only-once", bindsOnce),
	erring[system]("quiz.right-is-left-alone", ignoresRight),
	erring[system]("quiz.only-left-is-bound", bindsOnlyLeft),

	// Arms.
	erring[choice]("quiz.case-binds", bindsFree),
	believing("quiz.failed-arm-binds", func(c choice) answer {
		return when(!c.Dialect.HasThreads, c.under(keepsBindings))
	}),
	erring[choice]("quiz.free-matches-nothing", skipsFree),
	erring[choice]("quiz.free-is-an-error", failsAtFree),
	erring[choice]("quiz.last-arm-wins", triesLastFirst),
	erring[choice]("quiz.pattern-compares", comparesNames),
	erring[choice]("quiz.shapes-need-not-agree", ignoresArity),
	slipping("quiz.only-shape-counts", func(c choice) answer { return c.under(ignoresConstants) }),
	erring[choice]("quiz.tail-is-an-element", unwrapsTail),
	erring[choice]("quiz.pairs-are-flat", flattens),
	erring[choice]("quiz.tail-is-not-empty", wantsTail),
	erring[choice]("quiz.all-fields-named", wantsAllFields),

	// Waiting and waking.
	believing("quiz.free-is-an-error", func(use) answer { return say("quiz.error") }),
	believing("quiz.every-use-waits", func(u use) answer { return when(u.hasThreads, say("quiz.waits")) }),
	believing("quiz.suboz-waits", func(use) answer { return say("quiz.waits") }),
	believing("quiz.result-comes-later", func(use) answer { return say("quiz.goes-on") }),
	slipping("quiz.thread-runs-in-place", func(fork) answer { return say("quiz.joins") }),
	believing("quiz.alias-wakes", func(w waking) answer { return when(w.concerned != nil, threads(w.concerned)) }),
	believing("quiz.all-wake", func(w waking) answer { return threads(w.waiting) }),
	believing("quiz.one-wakes", func(w waking) answer {
		return when(w.hasValue, threads(w.concerned[:min(len(w.concerned), 1)]))
	}),
	slipping("quiz.waking-is-explicit", func(waking) answer { return threads(nil) }),

	// Expressions and commands.
	believing("quiz.declared-in-turn", func(e evaluation) answer { return e.read(reading{names: e.siblings}) }),
	believing("quiz.outer-name-wins", func(e evaluation) answer { return e.read(reading{names: e.hidden}) }),
	erring[evaluation]("quiz.left-to-right", leftToRight),
	erring[evaluation]("quiz.groups-right", groupsRight),
	slipping("quiz.drops-parentheses", func(e evaluation) answer { return e.under(dropsParentheses) }),
	believing("quiz.rounds-to-zero", func(e evaluation) answer {
		return e.mistaking(ast.DivideTruncating, ast.DivideFlooring)
	}),
	believing("quiz.rounds-down", func(e evaluation) answer {
		return e.mistaking(ast.DivideFlooring, ast.DivideTruncating)
	}),
	believing("quiz.division-is-exact", func(e evaluation) answer {
		return e.mistaking(ast.DivideExactly, ast.DivideFlooring, ast.DivideTruncating)
	}),
	believing("quiz.division-rounds", func(e evaluation) answer {
		return e.mistaking(ast.DivideFlooring, ast.DivideExactly)
	}),
	believing("quiz.folds-left", func(e evaluation) answer {
		return e.read(reading{operate: func(op ast.Op, args []value) value {
			if len(args) != 3 || op != ast.Subtract && op != ast.DivideExactly {
				return store.None
			}
			return compute(op, ast.Numbers, compute(op, ast.Numbers, args[:2]...), args[2])
		}})
	}),
	slipping("quiz.strict-admits-equal", func(e evaluation) answer { return e.mistaking(ast.LessOrEqual, ast.Less) }),
	slipping("quiz.strict-admits-equal", func(e evaluation) answer {
		return e.mistaking(ast.GreaterOrEqual, ast.Greater)
	}),
	believing("quiz.trims-ends", func(e evaluation) answer { return e.read(reading{operate: trimEnds}) }),
	believing("quiz.counts-bytes", func(e evaluation) answer {
		return e.read(reading{operate: func(op ast.Op, args []value) value {
			if text, ok := args[0].AsText(); ok && op == ast.Length {
				return store.Int(int64(text.Bytes))
			}
			return store.None
		}})
	}),
	believing("quiz.conversion-keeps-kind", func(e evaluation) answer {
		return e.read(reading{operate: func(op ast.Op, args []value) value {
			if op == ast.ToInt || op == ast.ToString {
				return args[0]
			}
			return store.None
		}})
	}),
	erring[evaluation]("quiz.increment-yields-old", yieldsOld),
	erring[evaluation]("quiz.increment-only-yields", onlyYields),
	erring[evaluation]("quiz.swaps-in-turn", swapsInTurn),
	believing("quiz.assignment-swaps", func(e evaluation) answer {
		return e.copying(func(old value) value { return old })
	}),
	believing("quiz.assignment-moves", func(e evaluation) answer {
		return e.copying(func(value) value { return store.None })
	}),
	believing("quiz.copy-is-an-alias", func(e evaluation) answer {
		return e.read(reading{assign: func(r *reader, c *state.Code, old value) {
			for _, name := range r.holders(old) {
				r.written[name] = r.written[c.Name.Text]
			}
		}})
	}),
	slipping("quiz.assignment-is-equation", func(e evaluation) answer { return when(e.isCircular, say("quiz.error")) }),
	slipping("quiz.hash-concatenates", func(t tuple) answer { return code(strconv.Quote(strings.Join(t, ""))) }),
	believing("quiz.trims-ends", func(s stage) answer { return s.flow(s.count+1, trimEnds(s.op, []value{s.text})) }),
	believing("quiz.only-some-count", func(s stage) answer { return s.flow(s.count, s.result()) }),
	believing("quiz.print-consumes", func(s stage) answer {
		return when(s.op == ast.Print, s.flow(s.count+1, store.String("")))
	}),

	// Objects, cells and ports.
	believing("quiz.clone-shares", func(u update) answer { return u.changing(func(path) bool { return true }) }),
	believing("quiz.method-keeps-object", func(u update) answer {
		return when(u.self == u.target, u.changing(func(p path) bool { return p.leaf == u.original(u.target) }))
	}),
	believing("quiz.clone-is-deep", func(u update) answer {
		isThroughClone := u.self != nil && u.self != u.target && u.original(u.self) != u.self
		return u.changing(func(p path) bool {
			if isThroughClone {
				return p.root == u.self
			}
			return p.leaf == u.target && (p.root == p.leaf || u.original(p.root) == p.root)
		})
	}),
	believing("quiz.self-is-a-copy", func(u update) answer { return when(u.self != nil, identifiers(nil)) }),
	believing("quiz.object-is-copied", func(u update) answer {
		return when(u.self == nil && u.applies.Operands[0].IsName(), code(u.written()))
	}),
	believing("quiz.clone-shares", func(c cloning) answer { return say("quiz.same-object", code(c.field)) }),
	believing("quiz.clone-is-deep", func(c cloning) answer { return say("quiz.deep-copy", code(c.field)) }),
	believing("quiz.no-receiver", func(s invocation) answer { return s.giving(s.arguments) }),
	believing("quiz.static-is-dynamic", func(s dispatch) answer { return s.from(s.class) }),
	believing("quiz.parent-wins", func(s dispatch) answer {
		if parents := s.owner(s.start).Parents; len(parents) > 0 {
			return s.from(parents[0])
		}
		return answer{}
	}),
	slipping("quiz.nothing-inherited", func(s dispatch) answer {
		return when(s.owner(s.start) != s.start, say("quiz.no-method"))
	}),
	believing("quiz.cell-is-copied", func(w write) answer {
		return w.changing(func(name string, _ *store.Cell) bool { return name == w.through })
	}),
	believing("quiz.cells-share", func(w write) answer {
		return w.changing(func(string, *store.Cell) bool { return true })
	}),
	slipping("quiz.cell-is-single-assignment", func(write) answer { return say("quiz.error") }),
	believing("quiz.stream-is-closed", func(s sending) answer { return stream(s.earlier, []string{s.message, "nil"}) }),
	believing("quiz.newest-first", func(s sending) answer {
		earlier := slices.Clone(s.earlier)
		slices.Reverse(earlier)
		return stream([]string{s.message}, earlier, []string{"_"})
	}),
	believing("quiz.port-is-a-cell", func(s sending) answer { return code(s.message) }),
}
