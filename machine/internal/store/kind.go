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

var kinds = [...]Kind{
	smallTag: KindInteger, bigTag: KindInteger, boolTag: KindBoolean, atomTag: KindAtom, floatTag: KindFloat,
	charTag: KindChar, ratioTag: KindRatio, textTag: KindString, recordTag: KindCompound, objectTag: KindCompound,
	cellTag: KindCell, portTag: KindPort, variableTag: KindFree, unitTag: KindName, nameTag: KindName,
	chunkTag: KindChunk, arrayTag: KindArray, dictionaryTag: KindDictionary, objectClassTag: KindClass,
	instanceTag: KindInstance, lockTag: KindLock, threadTag: KindThread, failureTag: KindFailure,
}

// Kind returns the kind of v, or of what it is bound to.
func (v Value) Kind() Kind {
	v = v.Deref()
	if closure, ok := v.AsClosure(); ok && closure.Func.Kind == ast.Method {
		return KindMethod
	}
	if kind := kinds[v.tag()]; kind != KindInteger || v.IsInt() {
		return kind
	}
	return KindFunction // the table leaves out closures, primitives and the library's procedures
}
