package state

// A Rule names a kind of transition.
type Rule uint8

// The rules.
const (
	RuleNone Rule = iota
	RuleEval
	RuleLookup
	RuleFresh
	RuleSkip
	RuleLocal
	RuleLet
	RuleLetrec
	RuleDeclare
	RuleTie
	RuleAssign
	RuleSwap

	RuleIfTrue
	RuleIfFalse
	RuleLoopTurn
	RuleLoopExit
	RuleLoopRebind

	RuleClosure
	RuleCall
	RuleReturn
	RuleNextRule

	RuleArithmetic
	RuleCompare
	RuleLogic
	RuleTest
	RuleString

	RuleRecord
	RuleSelect
	RuleUpdate
	RuleClone
	RuleNewCell
	RuleReadCell
	RuleWriteCell
	RuleNewPort
	RuleMessage
	RuleSend

	RuleFlow
	RuleFilter
	RulePrint
	RuleSleep

	RuleEquation
	RuleCaseArm
	RuleCaseElse
	RuleUnifyBind
	RuleUnifyAlias
	RuleUnifyDecompose
	RuleUnifySame
	RuleUnifySeen
	RuleUnifyClash
	RuleUnifyOccurs
	RuleUnifyUndo

	RuleMatchBind
	RuleMatchAny
	RuleMatchSame
	RuleMatchDecompose
	RuleMatchClash

	RuleError

	RuleSpawn
	RuleWait
	RuleWake
	RuleNeed
	RuleSwitch
	RuleEnd
	RuleResult
	RuleGuard
	RuleTry
	RuleRaise
	RuleFinally
	RuleUncaught
	RuleLibrary
	RuleBrowse
	RuleReadOnly
	RuleLoopStart
	RuleLock
	RuleUnlock
	RuleClass
	RuleDefault

	// Only the book's machine has these.
	RuleSequence
	RuleBind
	RuleIf
	RuleCase
	RuleCatch

	// Rules is the number of rules, counting RuleNone.
	Rules
)

var ruleNames = [...]string{
	RuleEval: "eval", RuleLookup: "lookup", RuleFresh: "fresh", RuleSkip: "skip", RuleLocal: "local", RuleLet: "let",
	RuleLetrec: "letrec", RuleDeclare: "declare", RuleTie: "tie", RuleAssign: "assign", RuleSwap: "swap",

	RuleIfTrue: "if-true", RuleIfFalse: "if-false",
	RuleLoopTurn: "loop-turn", RuleLoopExit: "loop-exit", RuleLoopRebind: "loop-rebind",

	RuleClosure: "closure", RuleCall: "call", RuleReturn: "return", RuleNextRule: "next-rule",

	RuleArithmetic: "arithmetic", RuleCompare: "compare", RuleLogic: "logic", RuleTest: "test", RuleString: "string",

	RuleRecord: "record", RuleSelect: "select", RuleUpdate: "update", RuleClone: "clone",
	RuleNewCell: "new-cell", RuleReadCell: "read-cell", RuleWriteCell: "write-cell",
	RuleNewPort: "new-port", RuleMessage: "message", RuleSend: "send",

	RuleFlow: "flow", RuleFilter: "filter", RulePrint: "print", RuleSleep: "sleep",

	RuleEquation: "equation", RuleCaseArm: "case-arm", RuleCaseElse: "case-else",
	RuleUnifyBind: "unify-bind", RuleUnifyAlias: "unify-alias", RuleUnifyDecompose: "unify-decompose",
	RuleUnifySame: "unify-same", RuleUnifySeen: "unify-seen", RuleUnifyClash: "unify-clash",
	RuleUnifyUndo: "unify-undo", RuleUnifyOccurs: "unify-occurs",

	RuleMatchBind: "match-bind", RuleMatchAny: "match-any", RuleMatchSame: "match-same",
	RuleMatchDecompose: "match-decompose", RuleMatchClash: "match-clash",

	RuleError: "error",

	RuleSpawn: "spawn", RuleWait: "wait", RuleWake: "wake", RuleNeed: "need", RuleSwitch: "switch",
	RuleEnd: "end", RuleResult: "result", RuleGuard: "guard", RuleTry: "try", RuleRaise: "raise",
	RuleFinally: "finally", RuleUncaught: "uncaught", RuleLibrary: "library", RuleBrowse: "browse",
	RuleReadOnly: "read-only", RuleLoopStart: "loop-start", RuleLock: "lock", RuleUnlock: "unlock",
	RuleClass: "class", RuleDefault: "default",
	RuleSequence: "sequence", RuleBind: "bind", RuleIf: "if", RuleCase: "case", RuleCatch: "catch",
}

func (r Rule) String() string { return ruleNames[r] }

// Reduces reports whether a rule does more than go into an expression or read a name.
func (r Rule) Reduces() bool { return r != RuleEval && r != RuleLookup }

// TurnsLoop reports whether a rule starts a turn of a loop.
func (r Rule) TurnsLoop() bool { return r == RuleLoopTurn }
