package store

import "paso/syntax/ast"

// A Kind is the type of a value, as a programmer sees it.
type Kind uint8

// The kinds.
const (
	KindInteger Kind = iota
	KindBoolean
	KindAtom
	KindFloat
	KindChar
	KindRatio
	KindString
	KindCompound
	KindCell
	KindPort
	KindFree
	KindMethod
	KindFunction
	KindName
	KindChunk
	KindArray
	KindDictionary
	KindClass
	KindInstance
	KindLock
	KindThread
	KindFailure
)

// Kind returns the kind of v, or of what it is bound to.
func (v Value) Kind() Kind {
	switch ref := v.Deref().Ref.(type) {
	case nil, Big:
		return KindInteger
	case boolTag:
		return KindBoolean
	case atom:
		return KindAtom
	case floatTag:
		return KindFloat
	case charTag:
		return KindChar
	case Ratio:
		return KindRatio
	case *Text:
		return KindString
	case *Record, *Object:
		return KindCompound
	case *Cell:
		return KindCell
	case *Port:
		return KindPort
	case *Variable:
		return KindFree
	case unitTag, *Name:
		return KindName
	case *Chunk:
		return KindChunk
	case *Array:
		return KindArray
	case *Dictionary:
		return KindDictionary
	case *ObjectClass:
		return KindClass
	case *Instance:
		return KindInstance
	case *Lock:
		return KindLock
	case *Thread:
		return KindThread
	case *Failure:
		return KindFailure
	case *Closure:
		if ref.Func.Kind == ast.Method {
			return KindMethod
		}
	}
	return KindFunction
}
