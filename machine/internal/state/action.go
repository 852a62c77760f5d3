package state

// An Action says which rule a Code is run by. Package control has the table from each Action to its rule.
type Action uint8

// The actions.
const (
	NoAction Action = iota

	// These are for Code.Enter, and start a node.
	DoEnter // starts on the node's operands; most nodes have no other Enter
	DoLookup
	DoFresh
	DoSkip
	DoMissing
	DoIncrement
	DoSwap
	DoEquation
	DoOpenPipeline
	DoEnterStage
	DoRepeat
	DoClosure
	DoLocal
	DoLetrec
	DoDeclare
	DoBlock
	DoSpawn
	DoNameResult
	DoAhead
	DoTry
	DoCheckDefault
	DoOpenClass

	// These are for Code.Reduce, and use the values of a node's operands.
	DoCompute
	DoComputeOrWait
	DoWrongArity
	DoRecord
	DoList
	DoSelect
	DoUpdate
	DoAssign
	DoStage
	DoNewCell
	DoReadCell
	DoWriteCell
	DoNewPort
	DoSend
	DoClone
	DoBranch
	DoOtherwise
	DoUnifyingCase
	DoLoop
	DoFirstTurn
	DoIterateBegin
	DoIterateTest
	DoIterateRebind
	DoIterateRepeats
	DoCall
	DoInvoke
	DoLet
	DoBoth
	DoInnerBoth
	DoReveal
	DoHide
	DoBindTo
	DoConstruct
	DoMatchingCase
	DoGuard
	DoRaise
	DoLock
	DoSetDefault
	DoFor
	DoMakeClass
	DoAccess
	DoReplace
	DoReadOnly
	DoCallAsSelf
	DoCallProcedure
	DoDot

	// These pose equations.
	DoPoseOperands
	DoPoseVal
)
