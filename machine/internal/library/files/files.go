// Package files holds the module Open, and the members of OS that read folders.
//
// An open file is only a name and an offset, in attributes of its object. The bytes are the World's, and never change,
// so going back needs nothing more.
package files

import (
	"cmp"
	"math"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

type (
	call    = library.Call
	message = library.Message
	value   = store.Value
	fault   = state.Fault
)

func init() { library.Extend(define) }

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

func define() {
	base := library.NativeClass("Open", nil, map[string]library.NativeMethod{"dOpen 1 2": openDescriptors},
		store.Member{Name: fileMode, Init: unopened}, store.Member{Name: fileName, Init: store.Nil},
		store.Member{Name: fileOffset, Init: store.Int(0)}, store.Member{Name: fileLast, Init: store.Int(0)},
		store.Member{Name: fileAtEnd, Init: store.Bool(false)})
	library.DefineValue("Open.file", library.NativeClass("Open.file", base, map[string]library.NativeMethod{
		"init name? url? flags? mode?": openFile,
		"read list size? tail? len?":   reading(readCharacters),
		"write vs len?":                writeText,
		"seek whence? offset?":         seek,
		"tell offset":                  tell,
		"close":                        closeFile,
	}).AsValue())
	library.DefineValue("Open.text", library.NativeClass("Open.text", base, map[string]library.NativeMethod{
		"getC 1":  reading(getCharacter),
		"getS 1":  reading(getLine),
		"unGetC":  putBack,
		"atEnd 1": isAtEnd,
		"putC 1":  func(c *call, _ *store.Instance, m message) *fault { return selfWrite(c, c.List(m.Get("1"))) },
		"putS 1": func(c *call, _ *store.Instance, m message) *fault {
			return selfWrite(c, c.Tuple("#", m.Get("1"), store.PlainAtom("\n")))
		},
	}).AsValue())

	library.Define("OS.getCWD", library.Function(func(c *call) *fault {
		w, f := world(c)
		if f != nil {
			return f
		}
		return c.Return(store.PlainAtom(w.Folder()))
	}))
	library.Define("OS.getDir", library.Function(listFolder, prim.Anything))
}

func listFolder(c *call) *fault {
	path, f := c.WholeText(c.Args[0])
	if f != nil {
		return f
	}
	w, f := world(c)
	if f != nil {
		return f
	}
	names, refusal := w.Entries(path)
	if refusal != nil {
		return refused(c, "getDir", refusal)
	}
	return c.Return(library.Strings(c, names))
}

func attribute(file *store.Instance, name value) *store.Place {
	return store.CellOrAttribute(name, file.AsValue())
}

// sizeIn returns the number of bytes that an attribute holds. It is 0 if a subclass has put anything else there.
func sizeIn(file *store.Instance, name value) int {
	if size := attribute(file, name).Value; size.IsSmall() {
		return int(max(size.N, 0))
	}
	return 0
}

func modeOf(file *store.Instance) value { return attribute(file, fileMode).Value }

// raiseOpen raises system(open(reason Object message) debug:unit).
func raiseOpen(c *call, reason string, problem words.Message) *fault {
	details := c.Tuple("open", store.Atom(reason), c.Captured[0], c.Args[0])
	return c.RaiseExplained("system", details, problem, words.Message{})
}

// wrongMode returns the fault of a method that cannot be used on a file as it is.
func wrongMode(c *call, file *store.Instance, problem words.Message) *fault {
	if mode := modeOf(file); mode == unopened || mode == closed {
		problem = words.New("project.not-open")
	}
	return raiseOpen(c, "alreadyClosed", problem)
}

func openFile(c *call, file *store.Instance, m message) *fault {
	if modeOf(file) != unopened {
		return raiseOpen(c, "alreadyInitialized", words.New("project.already-open"))
	} else if m.Get("name").IsNone() == m.Get("url").IsNone() {
		return raiseOpen(c, "nameOrUrl", words.New("project.name-or-url"))
	}
	mode, writes, f := readFlags(c, m.Or("flags", store.Nil))
	if f != nil {
		return f
	}
	name := m.Or("name", m.Get("url"))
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
	if !m.Get("url").IsNone() {
		if path = strings.TrimPrefix(strings.TrimPrefix(path, "file:"), "//"); strings.Contains(path, "://") {
			return state.Worded(diag.Unsupported, words.New("project.no-network", path), words.Message{})
		}
	}
	if _, f := contents(c, path); f != nil {
		return f
	}
	c.Write(attribute(file, fileMode), mode)
	c.Write(attribute(file, fileName), store.PlainAtom(path))
	return nil
}

// readFlags returns the mode that some flags of init choose, and whether they would change the file.
func readFlags(c *call, list value) (mode value, writes bool, f *fault) {
	flags, f := library.WholeList(list)
	mode = textFile
	for _, flag := range flags {
		switch name, _ := flag.Deref().Atom(); name {
		case "read", "text":
		case "binary":
			mode = binaryFile
		case "write", "append", "create", "truncate", "exclude":
			writes = true
		default:
			if f := library.Expect(prim.AnyValue, flag); f != nil {
				return mode, false, f
			}
			return mode, false, raiseOpen(c, "illegalFlags", words.New("project.bad-flags"))
		}
	}
	return mode, writes, f
}

// openDescriptors opens a standard stream by its number. An object reads or writes, so the first number decides.
func openDescriptors(c *call, file *store.Instance, m message) *fault {
	if f := library.Expect(prim.Integer, m.Get("1")); f != nil {
		return f
	}
	streams := []value{standardInput, standardOutput, standardError}
	number := library.Clamped(m.Get("1").Deref())
	if number < 0 || number >= int64(len(streams)) {
		return library.Fails(state.Absent, store.PlainAtom("OS.open"))
	}
	c.Write(attribute(file, fileMode), streams[number])
	return nil
}

func closeFile(c *call, file *store.Instance, _ message) *fault {
	c.Write(attribute(file, fileMode), closed)
	return nil
}

func contents(c *call, path string) (string, *fault) {
	w, f := world(c)
	if f != nil {
		return "", f
	}
	data, refusal := w.File(path)
	return data, refused(c, "open", refusal)
}

// seekable returns the bytes of an open file that is not a stream.
func seekable(c *call, file *store.Instance) (string, *fault) {
	if mode := modeOf(file); mode != textFile && mode != binaryFile {
		return "", wrongMode(c, file, words.New("project.not-seekable"))
	}
	path, _ := attribute(file, fileName).Value.Atom()
	return contents(c, path)
}

func seek(c *call, file *store.Instance, m message) *fault {
	whence, offset := m.Or("whence", store.Atom("set")), m.Or("offset", store.Int(0))
	data, f := seekable(c, file)
	if f := cmp.Or(f, library.Expect(prim.Atom, whence), library.Expect(prim.Integer, offset)); f != nil {
		return f
	}
	name, _ := whence.Deref().Atom()
	origins := map[string]int64{"set": 0, "current": int64(sizeIn(file, fileOffset)), "end": int64(len(data))}
	origin, isKnown := origins[name]
	target := origin + library.Clamped(offset.Deref())
	if !isKnown || target < 0 || target > math.MaxInt32 {
		return raiseOpen(c, "illegalSeek", words.New("project.bad-seek"))
	}
	c.Write(attribute(file, fileOffset), store.Int(target))
	update(c, file, fileAtEnd, store.Bool(false))
	return nil
}

func tell(c *call, file *store.Instance, m message) *fault {
	if _, f := seekable(c, file); f != nil {
		return f
	}
	return c.Answer(m, "offset", attribute(file, fileOffset).Value)
}

func writeText(c *call, file *store.Instance, m message) *fault {
	if mode := modeOf(file); mode != standardOutput && mode != standardError {
		return wrongMode(c, file, words.New("project.not-writable"))
	}
	text, f := c.WholeText(m.Get("vs"))
	if f == nil {
		f = c.Answer(m, "len", store.Int(int64(len(text))))
	}
	if f == nil {
		c.Print(m.Get("vs"), text, modeOf(file) == standardError)
	}
	return f
}

// selfWrite sends write to the object itself, since a subclass may have its own.
func selfWrite(c *call, text value) *fault {
	return c.TailCall(c.Captured[0], c.With(store.Atom("write"), store.Atom("vs"), text))
}

// world returns what the program can read, or else a fault.
func world(c *call) (*ast.World, *fault) {
	if w := c.Outside().World(); w != nil {
		return w, nil
	}
	return nil, state.Worded(diag.Unsupported, words.New("project.no-world"), words.Message{})
}

// refused returns the fault of an operation of OS, or nil if the refusal is nil.
func refused(c *call, operation string, r *ast.ReadFailure) *fault {
	switch {
	case r == nil:
		return nil
	case r.IsLimit:
		return state.Worded(diag.Limit, r.Message, r.Hint)
	case r.Errno == 0:
		return state.Worded(diag.Unsupported, r.Message, r.Hint)
	}
	reason := c.Tuple("os", store.Atom("os"), c.String(operation), store.Int(int64(r.Errno)), c.String(r.ErrnoText))
	return c.RaiseExplained("system", reason, r.Message, r.Hint)
}
