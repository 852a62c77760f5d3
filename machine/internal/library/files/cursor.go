package files

import (
	"cmp"
	"math"
	"unicode/utf8"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/words"
)

// A cursor takes characters from an open file. The file moves only when the cursor is committed.
type cursor struct {
	c      *call
	file   *store.Instance
	offset int
	// ahead holds the bytes from offset on that have been fetched, and last is the size of the latest character.
	ahead string
	last  int
	fault *fault
}

// reading makes a method of a function that reads. Reading standard input takes a step of its own first, so that a
// prompt is on the terminal before paso waits for the answer.
func reading(read func(*cursor, message) *fault) library.NativeMethod {
	return func(c *call, file *store.Instance, m message) *fault {
		if modeOf(file) == standardInput && c.Phase == 0 {
			c.Phase, c.Action = 1, library.Continue
			c.Outside().ShowOutput()
			return nil
		}
		at, f := cursorIn(c, file)
		if f != nil {
			return f
		}
		return read(at, m)
	}
}

func cursorIn(c *call, file *store.Instance) (*cursor, *fault) {
	switch modeOf(file) {
	case standardInput:
		_, f := world(c)
		return &cursor{c: c, file: file, offset: c.Outside().Project().InputRead}, f
	case textFile, binaryFile:
		path, _ := attribute(file, fileName).Value.Atom()
		data, f := contents(c, path)
		offset := sizeIn(file, fileOffset)
		return &cursor{c: c, file: file, offset: offset, ahead: data[min(offset, len(data)):]}, f
	}
	return nil, wrongMode(c, file, words.New("project.not-readable"))
}

// next takes one character. In a text, a byte that is not part of a UTF-8 sequence stands for itself, as in Latin-1.
func (at *cursor) next() (code rune, ok bool) {
	for modeOf(at.file) == standardInput && !utf8.FullRuneInString(at.ahead) {
		more, refusal := at.c.Outside().World().Input(at.offset + len(at.ahead))
		if at.fault = refused(at.c, "read", refusal); more == "" {
			break
		}
		at.ahead += more
	}
	if at.ahead == "" || at.fault != nil {
		return 0, false
	}
	code, at.last = utf8.DecodeRuneInString(at.ahead)
	if at.last == 1 || modeOf(at.file) == binaryFile {
		code, at.last = rune(at.ahead[0]), 1
	}
	at.ahead, at.offset = at.ahead[at.last:], at.offset+at.last
	return code, true
}

// commit moves the file to the cursor.
func (at *cursor) commit() {
	if modeOf(at.file) == standardInput {
		at.c.Outside().Project().InputRead = at.offset
	} else {
		at.c.Write(attribute(at.file, fileOffset), store.Int(int64(at.offset)))
	}
}

// list returns some characters that have been taken, as a list that ends in a tail.
func (at *cursor) list(codes []rune, tail value) (value, *fault) {
	if f := cmp.Or(at.fault, at.c.ReserveCells(len(codes))); f != nil {
		return store.None, f
	}
	for i := len(codes) - 1; i >= 0; i-- {
		tail = at.c.Cons(store.Int(int64(codes[i])), tail)
	}
	return tail, nil
}

// readCharacters is the method read. Given a size, it takes from standard input only what has arrived.
func readCharacters(at *cursor, m message) *fault {
	size, wanted := m.Or("size", store.Int(defaultReadSize)), int64(math.MaxInt64)
	takesAll := size.Deref() == store.Atom("all")
	if !takesAll {
		if f := library.Expect(prim.Natural, size); f != nil {
			return f
		}
		wanted = library.Clamped(size.Deref())
	}
	var codes []rune
	for int64(len(codes)) < wanted && (takesAll || codes == nil || at.ahead != "") {
		code, ok := at.next()
		if !ok {
			break
		}
		codes = append(codes, code)
	}
	list, f := at.list(codes, m.Or("tail", store.Nil))
	if f == nil {
		f = at.c.Answer(m, "len", store.Int(int64(len(codes))))
	}
	if f == nil {
		f = at.c.Answer(m, "list", list)
	}
	if f == nil {
		at.commit()
	}
	return f
}

func getCharacter(at *cursor, m message) *fault {
	code, ok := at.next()
	if at.fault != nil {
		return at.fault
	} else if !ok {
		return at.finishText(m, store.Bool(false), true)
	}
	return at.finishText(m, store.Int(int64(code)), false)
}

func getLine(at *cursor, m message) *fault {
	var codes []rune
	code, ok := at.next()
	for ; ok && code != '\n'; code, ok = at.next() {
		codes = append(codes, code)
	}
	line, f := at.list(codes, store.Nil)
	if f != nil {
		return f
	} else if !ok && codes == nil {
		line = store.Bool(false)
	}
	return at.finishText(m, line, !ok)
}

// finishText gives getC or getS its answer.
func (at *cursor) finishText(m message, answer value, isAtEnd bool) *fault {
	if f := at.c.Answer(m, "1", answer); f != nil {
		return f
	}
	at.commit()
	update(at.c, at.file, fileLast, store.Int(int64(at.last)))
	update(at.c, at.file, fileAtEnd, store.Bool(isAtEnd))
	return nil
}

// update writes an attribute only if that changes it, so that the step lists no needless effect.
func update(c *call, file *store.Instance, name, v value) {
	if place := attribute(file, name); place.Value != v {
		c.Write(place, v)
	}
}

func putBack(c *call, file *store.Instance, _ message) *fault {
	at, f := cursorIn(c, file)
	if f != nil {
		return f
	}
	at.offset = max(at.offset-sizeIn(file, fileLast), 0)
	at.commit()
	update(c, file, fileLast, store.Int(0))
	update(c, file, fileAtEnd, store.Bool(false))
	return nil
}

func isAtEnd(c *call, file *store.Instance, m message) *fault {
	return c.Answer(m, "1", attribute(file, fileAtEnd).Value)
}
