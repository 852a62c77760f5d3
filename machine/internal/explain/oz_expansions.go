package explain

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// sayPurpose rewords a step of code that the front end has added, such as that which keeps the lists of a
// comprehension. Calls, waits and errors keep their own sentences, since those tell of the program.
func sayPurpose(s *step, rule state.Rule) {
	code := s.code
	if rule == state.RuleUnifyBind || rule == state.RuleUnifyAlias {
		code = s.Unifier().Code
	}
	if code == nil {
		return
	}
	node := code.Node
	switch rule {
	case state.RuleEval, state.RuleLookup, state.RuleFresh, state.RuleLocal, state.RuleResult, state.RuleClosure,
		state.RuleRecord, state.RuleCompare, state.RuleReadCell, state.RuleWriteCell, state.RuleLibrary, state.RuleTry,
		state.RuleUnifyBind, state.RuleUnifyAlias, state.RuleSkip:
	case state.RuleCaseArm, state.RuleCaseElse:
		node = s.Node
	case state.RuleMatchBind, state.RuleMatchAny, state.RuleMatchSame, state.RuleMatchDecompose, state.RuleMatchClash:
		node = s.Matcher().Arm.Pattern.Tests[s.Matcher().InHand()].Node
	default:
		return
	}
	if node == nil || node.Where().Purpose == "" {
		return
	}
	s.Text, s.Value = words.New(node.Where().Purpose), ""
	if rule == state.RuleLocal || rule == state.RuleMatchBind { // their effects would name the added variables
		s.Effects = nil
	}
}

// isSupplied reports whether a slot is that of a generator "X from F" of a for. Such a slot holds a list of the value
// that F has given, or nil once F has raised.
func isSupplied(scope *ast.Scope, slot int) bool {
	each, ok := scope.Owner.(*ast.Each)
	if !ok || scope != &each.Scope {
		return false
	}
	try, ok := each.Generators[slot].From.(*ast.Try)
	return ok && try.Purpose != ""
}

func supplied(s *step, generator string, box store.Value) words.Message {
	if cell, ok := box.Deref().ListCell(); ok {
		return words.New("expansion.gives", generator, s.mention(cell.Fields()[0]))
	}
	return words.New("expansion.gives-nothing", generator)
}
