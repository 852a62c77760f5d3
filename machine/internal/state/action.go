package state

// An Action says which rule a Code is run by. Package control has the table from each to its rule.
type Action uint8

// The actions.
const (
	NoAction Action = iota

	// These start a node.
	DoEnter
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
	DoOutcome
	DoAhead
	DoTry
	DoCheckDefault
	DoOpenClass

	// These use the values of its operands.
	DoCompute
	DoComputeOrWait
	DoWrongArity
	DoRecord
	DoList
	DoSelectField
	DoUpdate
	DoAssign
	DoStage
	DoNewCell
	DoReadCell
	DoWriteCell
	DoNewPort
	DoMessage
	DoClone
	DoBranch
	DoOtherwise
	DoFirstArm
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
	DoFirstTest
	DoGuard
	DoRaiseValue
	DoLock
	DoSetDefault
	DoBeginEach
	DoMakeClass
	DoAccess
	DoReplace
	DoMakeReadOnly
	DoCallAsSelf
	DoCallEither
	DoDot

	// These pose equations.
	DoPoseOperands
	DoPoseVal
)
