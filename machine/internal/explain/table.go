package explain

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
)

// A table holds the function that explains each rule.
type table [state.Rules]func(*step)

// explanations serves every language, but for the rules that tableFor replaces.
var explanations = table{
	state.RuleEval:    eval,
	state.RuleLookup:  lookup,
	state.RuleFresh:   fresh,
	state.RuleSkip:    skip,
	state.RuleLocal:   local,
	state.RuleLet:     let,
	state.RuleLetrec:  letrec,
	state.RuleDeclare: declare,
	state.RuleTie:     tie,
	state.RuleAssign:  assign,
	state.RuleSwap:    swap,

	state.RuleIfTrue:     ifTrue,
	state.RuleIfFalse:    ifFalse,
	state.RuleLoopTurn:   loopTurn,
	state.RuleLoopExit:   loopExit,
	state.RuleLoopRebind: loopRebind,
	state.RuleClosure:    closure,
	state.RuleCall:       call,
	state.RuleReturn:     leave,
	state.RuleNextRule:   nextRule,

	state.RuleArithmetic: compute,
	state.RuleCompare:    compute,
	state.RuleLogic:      compute,
	state.RuleTest:       compute,
	state.RuleString:     compute,

	state.RuleRecord:    record,
	state.RuleSelect:    selectField,
	state.RuleUpdate:    update,
	state.RuleClone:     clone,
	state.RuleNewCell:   newCell,
	state.RuleReadCell:  readCell,
	state.RuleWriteCell: writeCell,
	state.RuleNewPort:   newPort,
	state.RuleMessage:   sendMessage,
	state.RuleSend:      send,
	state.RuleFlow:      flow,
	state.RuleFilter:    filter,
	state.RulePrint:     printLine,
	state.RuleSleep:     sleep,

	state.RuleEquation:       equation,
	state.RuleCaseArm:        caseArm,
	state.RuleCaseElse:       caseElse,
	state.RuleUnifyBind:      unifyBind,
	state.RuleUnifyAlias:     unifyAlias,
	state.RuleUnifyDecompose: unifyDecompose,
	state.RuleUnifySame:      unifySame,
	state.RuleUnifySeen:      unifySeen,
	state.RuleUnifyClash:     unifyClash,
	state.RuleUnifyUndo:      unifyUndo,
	state.RuleUnifyOccurs:    unifyOccurs,

	state.RuleMatchBind:      matchBind,
	state.RuleMatchAny:       matchAny,
	state.RuleMatchSame:      matchSame,
	state.RuleMatchDecompose: matchDecompose,
	state.RuleMatchClash:     matchClash,

	state.RuleError: failed,

	state.RuleSpawn:     spawn,
	state.RuleWait:      wait,
	state.RuleWake:      wake,
	state.RuleNeed:      need,
	state.RuleSwitch:    switchThread,
	state.RuleEnd:       endRun,
	state.RuleResult:    resultPlace,
	state.RuleGuard:     guard,
	state.RuleTry:       try,
	state.RuleRaise:     raise,
	state.RuleFinally:   finally,
	state.RuleUncaught:  uncaught,
	state.RuleLibrary:   libraryStep,
	state.RuleBrowse:    browse,
	state.RuleReadOnly:  readOnly,
	state.RuleLoopStart: loopStart,
	state.RuleLock:      lock,
	state.RuleUnlock:    unlock,
	state.RuleClass:     class,
	state.RuleDefault:   setDefault,
}

// tableFor returns the explanations of a program's rules. Three of the rule names mean something else in Oz.
func tableFor(o *view.Observer) *table {
	t := explanations
	if o.Program().IsDataflow() {
		t[state.RuleUpdate], t[state.RulePrint], t[state.RuleSleep] = put, show, delay
	}
	return &t
}

// results gives, for each rule that finds a value, the index of that value among the rule's facts.
var results = map[state.Rule]int{
	state.RuleLookup:     0,
	state.RuleFresh:      0,
	state.RuleReturn:     0,
	state.RuleRecord:     0,
	state.RuleSelect:     2,
	state.RuleReadCell:   1,
	state.RuleArithmetic: 0,
	state.RuleCompare:    0,
	state.RuleLogic:      0,
	state.RuleTest:       0,
	state.RuleString:     0,
	state.RuleFilter:     1,
	state.RuleClone:      0,
	state.RuleNewCell:    0,
	state.RuleNewPort:    0,
	state.RuleAssign:     0,
}
