package store

import (
	"math/big"
	"unique"
	"unsafe"

	"paso/syntax/ast"
)

// A tag says what a Value refers to. A new type of Ref needs a tag, a case in Value.Ref, and an AsValue method.
type tag uint8

const (
	smallTag tag = iota
	floatTag
	classTag // classTag|1 must be demandTag
	demandTag
	noneTag
	unitTag
	boolTag
	charTag
	atomTag
	bigTag
	ratioTag
	builtinTag
	flowTag
	siteTag
	variableTag
	recordTag
	cellTag
	closureTag
	envTag
	textTag
	objectTag
	portTag
	messageTag
	nameTag
	routineTag
	chunkTag
	arrayTag
	dictionaryTag
	entryTag
	objectClassTag
	instanceTag
	threadTag
	lockTag
	failureTag
)

// A Ref is the thing that a Value refers to, in a form for type switches and for the keys of maps.
type Ref interface{ AsValue() Value }

// A constant is the Ref of an atom, or that of all the values of one kind that refer to nothing, such as the floats.
type constant struct{ to unsafe.Pointer }

// Ref returns what v refers to, or nil for a small integer. Where speed matters, use a method such as AsRecord.
func (v Value) Ref() Ref { //nolint:cyclop,funlen // a table
	switch v.tag() {
	case smallTag:
		return nil
	case classTag:
		return Class{(*Variable)(v.to)}
	case bigTag:
		return Big{(*big.Int)(v.to)}
	case ratioTag:
		return Ratio{(*big.Rat)(v.to)}
	case builtinTag:
		return Builtin{(*ast.Primitive)(v.to)}
	case flowTag:
		return Flow{(*Text)(v.to)}
	case siteTag:
		return (*Site)(v.to).owner
	case variableTag:
		return (*Variable)(v.to)
	case recordTag:
		return (*Record)(v.to)
	case demandTag:
		return (*Demand)(v.to)
	case cellTag:
		return (*Cell)(v.to)
	case closureTag:
		return (*Closure)(v.to)
	case envTag:
		return (*Env)(v.to)
	case textTag:
		return (*Text)(v.to)
	case objectTag:
		return (*Object)(v.to)
	case portTag:
		return (*Port)(v.to)
	case messageTag:
		return (*Message)(v.to)
	case nameTag:
		return (*Name)(v.to)
	case routineTag:
		return (*Routine)(v.to)
	case chunkTag:
		return (*Chunk)(v.to)
	case arrayTag:
		return (*Array)(v.to)
	case dictionaryTag:
		return (*Dictionary)(v.to)
	case entryTag:
		return (*Entry)(v.to)
	case objectClassTag:
		return (*ObjectClass)(v.to)
	case instanceTag:
		return (*Instance)(v.to)
	case threadTag:
		return (*Thread)(v.to)
	case lockTag:
		return (*Lock)(v.to)
	case failureTag:
		return (*Failure)(v.to)
	default:
		return constant{v.to}
	}
}

// A Site lets another package keep a type of its own in a Value, as a frame holds the code of a tail call.
// The type embeds a Site, and its AsValue method calls ValueOf. A copy of such a struct needs a zero Site.
type Site struct{ owner Ref }

// ValueOf returns the Value of the struct that embeds s.
func (s *Site) ValueOf(owner Ref) Value {
	if s.owner == nil {
		s.owner = owner
	}
	return tagged(s, siteTag)
}

// Owner is Ref for a value that is known to be a Site's or else to refer to nothing, for which it returns nil.
func (v Value) Owner() Ref {
	if s, ok := as[Site](v, siteTag); ok {
		return s.owner
	}
	return nil
}

// An atom refers to its interned text. A unique.Handle is one pointer, so a Value can hold it.
func atomOf(text unique.Handle[string]) Value {
	return Value{*(*unsafe.Pointer)(unsafe.Pointer(&text)), int64(atomTag)}
}

func (v Value) atomText() string { return (*(*unique.Handle[string])(unsafe.Pointer(&v.to))).Value() }
