package library

import (
	"cmp"
	"math"
	"strings"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// An open file is only a name and an offset, in attributes of its object. The bytes are the World's, and never change,
// so going back needs nothing more.

// The attributes of an open file. Their names have a dot, to keep clear of those of a subclass.
var (
	fileMode   = store.PlainAtom("Open.mode")
	fileName   = store.PlainAtom("Open.name")
	fileOffset = store.PlainAtom("Open.offset")
	// fileLast is the size of the character that unGetC would put back, and fileAtEnd says whether getC or getS has met
	// the end.
	fileLast  = store.PlainAtom("Open.last")
	fileAtEnd = store.PlainAtom("Open.atEnd")
)

// The values of fileMode.
var (
	unopened       = store.PlainAtom("new")
	closed         = store.PlainAtom("closed")
	textFile       = store.PlainAtom("text")
	binaryFile     = store.PlainAtom("binary")
	standardInput  = store.PlainAtom("stdin")
	standardOutput = store.PlainAtom("stdout")
	standardError  = store.PlainAtom("stderr")
)

// defaultReadSize is how many characters the method read takes, unless it is told.
const defaultReadSize = 1024

func defineFiles() {
	base := nativeClass("Open", nil, map[string]nativeMethod{"dOpen 1 2": openDescriptors})
	base.Attributes = []store.Member{
		{Name: fileMode, Init: unopened, Owner: base}, {Name: fileName, Init: store.Nil, Owner: base},
		{Name: fileOffset, Init: store.Int(0), Owner: base}, {Name: fileLast, Init: store.Int(0), Owner: base},
		{Name: fileAtEnd, Init: store.Bool(false), Owner: base},
	}
	defineValue("Open.file", value{Ref: nativeClass("Open.file", base, map[string]nativeMethod{
		"init name? url? flags? mode?": openFile,
		"read list size? tail? len?":   reading(readCharacters),
		"write vs len?":                writeText,
		"seek whence? offset?":         seek,
		"tell offset":                  tell,
		"close":                        closeFile,
	})})
	defineValue("Open.text", value{Ref: nativeClass("Open.text", base, map[string]nativeMethod{
		"getC 1":  reading(getCharacter),
		"getS 1":  reading(getLine),
		"unGetC":  putBack,
		"atEnd 1": isAtEnd,
		"putC 1":  func(c *Call, _ *store.Instance, m message) *fault { return c.selfWrite(c.List(m.get("1"))) },
		"putS 1": func(c *Call, _ *store.Instance, m message) *fault {
			return c.selfWrite(c.Tuple("#", m.get("1"), store.PlainAtom("\n")))
		},
	})})

	define("OS.getCWD", function(func(c *Call) *fault {
		w, f := c.world()
		if f != nil {
			return f
		}
		return c.Return(store.PlainAtom(w.Folder()))
	}))
	define("OS.getDir", ofText(true, listFolder))
}

func listFolder(c *Call, path string) *fault {
	w, f := c.world()
	if f != nil {
		return f
	}
	names, refusal := w.Entries(path)
	if refusal != nil {
		return c.refused("getDir", refusal)
	}
	return c.Return(Strings(c, names))
}

// attribute returns one of the attributes of an open file. A method may be applied to an object of another class, which
// then gets a place that says that the file is not open.
func attribute(file *store.Instance, name value) *store.Place {
	if place := store.CellOrAttribute(name, value{Ref: file}); place != nil {
		return place
	}
	return &store.Place{Value: closed}
}

func modeOf(file *store.Instance) value { return attribute(file, fileMode).Value }

// raiseOpen raises system(open(reason Object Message) debug:unit).
func (c *Call) raiseOpen(reason string, problem words.Message) *fault {
	details := c.Tuple("open", store.Atom(reason), c.Captured[0], c.Args[0])
	return c.RaiseExplained("system", details, problem, words.Message{})
}

// wrongMode returns the fault of a method that cannot be used on a file as it is.
func (c *Call) wrongMode(file *store.Instance, problem words.Message) *fault {
	if mode := modeOf(file); mode == unopened || mode == closed {
		problem = words.New("project.not-open")
	}
	return c.raiseOpen("alreadyClosed", problem)
}

func openFile(c *Call, file *store.Instance, m message) *fault {
	if modeOf(file) != unopened {
		return c.raiseOpen("alreadyInitialized", words.New("project.already-open"))
	} else if m.get("name").IsNone() == m.get("url").IsNone() {
		return c.raiseOpen("nameOrUrl", words.New("project.name-or-url"))
	}
	mode, writes, f := c.readFlags(m.or("flags", store.Nil))
	if f != nil {
		return f
	}
	name := m.or("name", m.get("url"))
	if stream := name.Deref(); stream == standardInput || stream == standardOutput || stream == standardError {
		c.Write(attribute(file, fileMode), stream)
		return nil
	}
	path, f := c.WholeText(name)
	if f != nil {
		return f
	} else if writes {
		problem := words.New("project.no-writing", path)
		return state.Worded(diag.Unsupported, problem, words.New("project.no-writing-hint"))
	}
	if !m.get("url").IsNone() {
		if path = strings.TrimPrefix(strings.TrimPrefix(path, "file:"), "//"); strings.Contains(path, "://") {
			return state.Worded(diag.Unsupported, words.New("project.no-network", path), words.Message{})
		}
	}
	if _, f := c.contents(path); f != nil {
		return f
	}
	c.Write(attribute(file, fileMode), mode)
	c.Write(attribute(file, fileName), store.PlainAtom(path))
	return nil
}

// readFlags returns the mode that some flags of init choose, and whether they would change the file.
func (c *Call) readFlags(list value) (mode value, writes bool, f *fault) {
	flags, f := WholeList(list)
	mode = textFile
	for _, flag := range flags {
		switch name, _ := flag.Deref().Atom(); name {
		case "read", "text":
		case "binary":
			mode = binaryFile
		case "write", "append", "create", "truncate", "exclude":
			writes = true
		default:
			if f := expect(determined, flag); f != nil {
				return mode, false, f
			}
			return mode, false, c.raiseOpen("illegalFlags", words.New("project.bad-flags"))
		}
	}
	return mode, writes, f
}

// openDescriptors opens a standard stream by its number. An object reads or writes, so the first number decides.
func openDescriptors(c *Call, file *store.Instance, m message) *fault {
	if f := expect(integer, m.get("1")); f != nil {
		return f
	}
	streams := []value{standardInput, standardOutput, standardError}
	number := clamped(m.get("1").Deref())
	if number < 0 || number >= int64(len(streams)) {
		return Fails(state.Absent, store.PlainAtom("OS.open"))
	}
	c.Write(attribute(file, fileMode), streams[number])
	return nil
}

func closeFile(c *Call, file *store.Instance, _ message) *fault {
	c.Write(attribute(file, fileMode), closed)
	return nil
}

func (c *Call) contents(path string) (string, *fault) {
	w, f := c.world()
	if f != nil {
		return "", f
	}
	data, refusal := w.File(path)
	return data, c.refused("open", refusal)
}

// seekable returns the bytes of an open file that is not a stream.
func (c *Call) seekable(file *store.Instance) (string, *fault) {
	if mode := modeOf(file); mode != textFile && mode != binaryFile {
		return "", c.wrongMode(file, words.New("project.not-seekable"))
	}
	path, _ := attribute(file, fileName).Value.Atom()
	return c.contents(path)
}

func seek(c *Call, file *store.Instance, m message) *fault {
	whence, offset := m.or("whence", store.Atom("set")), m.or("offset", store.Int(0))
	data, f := c.seekable(file)
	if f := cmp.Or(f, expect(prim.Atom, whence), expect(integer, offset)); f != nil {
		return f
	}
	name, _ := whence.Deref().Atom()
	origins := map[string]int64{"set": 0, "current": attribute(file, fileOffset).Value.N, "end": int64(len(data))}
	origin, isKnown := origins[name]
	target := origin + clamped(offset.Deref())
	if !isKnown || target < 0 || target > math.MaxInt32 {
		return c.raiseOpen("illegalSeek", words.New("project.bad-seek"))
	}
	c.Write(attribute(file, fileOffset), store.Int(target))
	c.update(file, fileAtEnd, store.Bool(false))
	return nil
}

func tell(c *Call, file *store.Instance, m message) *fault {
	if _, f := c.seekable(file); f != nil {
		return f
	}
	return c.answer(m, "offset", attribute(file, fileOffset).Value)
}

func writeText(c *Call, file *store.Instance, m message) *fault {
	if mode := modeOf(file); mode != standardOutput && mode != standardError {
		return c.wrongMode(file, words.New("project.not-writable"))
	}
	text, f := c.WholeText(m.get("vs"))
	if f == nil {
		f = c.answer(m, "len", store.Int(int64(len(text))))
	}
	if f == nil {
		c.Print(m.get("vs"), text, modeOf(file) == standardError)
	}
	return f
}

// selfWrite sends write to the object itself, since a subclass may have its own.
func (c *Call) selfWrite(text value) *fault {
	return c.TailCall(c.Captured[0], newRecord(c, store.Atom("write"), []field{{store.Atom("vs"), text}}))
}
