package machine

// A Rule names a kind of transition.
type Rule uint8

const (
	ruleNone Rule = iota
	ruleEval
	ruleLookup
	ruleFresh
	ruleSkip
	ruleLocal
	ruleLet
	ruleLetrec
	ruleDeclare
	ruleTie
	ruleAssign
	ruleSwap

	ruleIfTrue
	ruleIfFalse
	ruleLoopTurn
	ruleLoopExit
	ruleLoopRebind

	ruleClosure
	ruleCall
	ruleReturn
	ruleNextRule

	ruleArithmetic
	ruleCompare
	ruleLogic
	ruleTest
	ruleString

	ruleRecord
	ruleSelect
	ruleUpdate
	ruleClone
	ruleNewCell
	ruleReadCell
	ruleWriteCell
	ruleNewPort
	ruleMessage
	ruleSend

	ruleFlow
	ruleFilter
	rulePrint
	ruleSleep

	ruleEquation
	ruleCaseArm
	ruleCaseElse
	ruleUnifyBind
	ruleUnifyAlias
	ruleUnifyDecompose
	ruleUnifySame
	ruleUnifySeen
	ruleUnifyClash
	ruleUnifyUndo

	ruleMatchBind
	ruleMatchAny
	ruleMatchSame
	ruleMatchDecompose
	ruleMatchClash

	ruleError
)

var ruleNames = [...]string{
	ruleEval: "eval", ruleLookup: "lookup", ruleFresh: "fresh", ruleSkip: "skip", ruleLocal: "local", ruleLet: "let",
	ruleLetrec: "letrec", ruleDeclare: "declare", ruleTie: "tie", ruleAssign: "assign", ruleSwap: "swap",

	ruleIfTrue: "if-true", ruleIfFalse: "if-false", ruleLoopTurn: "loop-turn", ruleLoopExit: "loop-exit", ruleLoopRebind: "loop-rebind",

	ruleClosure: "closure", ruleCall: "call", ruleReturn: "return", ruleNextRule: "next-rule",

	ruleArithmetic: "arithmetic", ruleCompare: "compare", ruleLogic: "logic", ruleTest: "test", ruleString: "string",

	ruleRecord: "record", ruleSelect: "select", ruleUpdate: "update", ruleClone: "clone",
	ruleNewCell: "new-cell", ruleReadCell: "read-cell", ruleWriteCell: "write-cell",
	ruleNewPort: "new-port", ruleMessage: "message", ruleSend: "send",

	ruleFlow: "flow", ruleFilter: "filter", rulePrint: "print", ruleSleep: "sleep",

	ruleEquation: "equation", ruleCaseArm: "case-arm", ruleCaseElse: "case-else",
	ruleUnifyBind: "unify-bind", ruleUnifyAlias: "unify-alias", ruleUnifyDecompose: "unify-decompose",
	ruleUnifySame: "unify-same", ruleUnifySeen: "unify-seen", ruleUnifyClash: "unify-clash", ruleUnifyUndo: "unify-undo",

	ruleMatchBind: "match-bind", ruleMatchAny: "match-any", ruleMatchSame: "match-same",
	ruleMatchDecompose: "match-decompose", ruleMatchClash: "match-clash",

	ruleError: "error",
}

func (r Rule) String() string { return ruleNames[r] }
