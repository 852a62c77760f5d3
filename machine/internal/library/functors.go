package library

import (
	"cmp"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A module of another file is a variable with a lazy thread, which applies the file's functor once the variable is
// needed. The run keeps one such variable for each file, so a functor is applied once, and files may import each other.

// intrinsics holds the procedures that functors are lowered to. They belong to no module, and the front end knows
// them by these names.
var intrinsics = map[ast.Predefined]value{}

// Linking looks modules up in the library, so Go would find a cycle if load named defineFunctors.
func init() { Extend(defineFunctors) }

func defineFunctors() {
	sentences := map[ast.Predefined]words.ID{
		"import": "project.imported", "require": "project.imported", "export": "project.linked",
	}
	for name, p := range map[ast.Predefined]*Procedure{
		"functor": function(newFunctor, callable),
		"define":  function(applyFunctor, determined),
		"import":  procedure(importModule, prim.Atom, prim.Atom, anything),
		"require": procedure(importMember, prim.Atom, prim.Atom, prim.Feature, anything),
		"export":  procedure(exportModule, prim.Atom, prim.Record),
	} {
		r := routine(string(name), p)
		intrinsics[name], r.Sentence = r.AsValue(), sentences[name]
	}
	define("Functor.is", predicate(determined, func(v value) bool { return !bodyOf(v).IsNone() }))
	define("Module.link", stream(linkEach, anything))
	define("Module.apply", stream(applyEach, anything))
	DefineValue("Module.manager", NativeClass("Module.manager", nil, map[string]NativeMethod{
		"init 1?":                  func(*Call, *store.Instance, Message) *fault { return nil },
		"link 1? name? url? type?": managerLink,
		"apply 1 2? name? url?":    managerApply,
		"enter 1 name? url? type?": func(*Call, *store.Instance, Message) *fault {
			return Fails(state.Absent, store.PlainAtom("Module.manager,enter"))
		},
	}).AsValue())
}

// functorShape is the shape of the record in a functor's chunk. No program has the name that is its feature.
var functorShape = &store.Shape{Label: "functor", Features: []value{(&store.Name{}).AsValue()}}

func newFunctor(c *Call) *fault {
	record := recordOfShape(c, functorShape, c.Args[:1])
	return c.Return((&store.Chunk{Identity: c.NewIdentity(), Record: record}).AsValue())
}

// bodyOf returns the function that makes a functor's module, or None if v is no functor.
func bodyOf(v value) value {
	if chunk, ok := v.Deref().Ref().(*store.Chunk); ok {
		if shape, _ := chunk.Record.Parts(); shape == functorShape {
			return chunk.Record.Part(0).Value
		}
	}
	return store.None
}

// checkFunctor waits for a free v, and raises an error unless v is a functor.
func (c *Call) checkFunctor(v value) *fault {
	if f := expect(determined, v); f != nil || !bodyOf(v).IsNone() {
		return f
	}
	text, _ := c.Text(v)
	problem := words.New("project.not-applicable", diag.Elide(text, 40))
	return state.Worded(diag.Type, problem, words.New("project.link-a-path"))
}

func applyFunctor(c *Call) *fault {
	if f := c.checkFunctor(c.Args[0]); f != nil {
		return f
	}
	return c.TailCall(bodyOf(c.Args[0]))
}

// applyEach applies each functor of a list in turn. An element may be URL#Functor, whose URL is ignored.
func applyEach(c *Call) *fault {
	if !c.Returned.IsNone() {
		if f := c.Emit(c.Returned); f != nil {
			return f
		}
	}
	cell, f := Next(c.Args[0])
	if cell == nil {
		return c.returnUnless(store.Nil, f)
	}
	functor := cell.Fields()[0]
	if shape, size := functor.Deref().Parts(); size == 2 && shape.IsHash() {
		functor = functor.Deref().Part(1).Value
	}
	if f := c.checkFunctor(functor); f != nil {
		return f
	}
	c.Args[0] = cell.Fields()[1]
	return c.Apply(bodyOf(functor))
}

func managerApply(c *Call, _ *store.Instance, m Message) *fault {
	if !c.Returned.IsNone() {
		return c.Answer(m, "2", c.Returned)
	}
	if f := c.checkFunctor(m.Get("1")); f != nil {
		return f
	}
	return c.Apply(bodyOf(m.Get("1")))
}

// linkEach links one path of a list in each step.
func linkEach(c *Call) *fault {
	cell, f := Next(c.Args[0])
	if cell == nil {
		return c.returnUnless(store.Nil, f)
	}
	path, f := c.WholeText(cell.Fields()[0])
	if f != nil {
		return f
	}
	module, _ := c.link("", path)
	if f := c.Emit(module); f != nil {
		return f
	}
	c.Args[0] = cell.Fields()[1]
	if c.Args[0].Deref() == store.Nil {
		return c.Return(store.Nil)
	}
	c.Action = Continue
	return nil
}

// managerLink links a module. If the message has no place for the module, the functor is applied for its effects.
func managerLink(c *Call, _ *store.Instance, m Message) *fault {
	path, f := c.WholeText(m.Or("url", m.Or("name", store.Nil)))
	if f != nil {
		return f
	}
	name := ""
	if m.Get("url").IsNone() {
		name, path = path, ""
	}
	module, _ := c.link(name, path)
	if m.Get("1").IsNone() {
		c.Need(module)
	}
	return c.Answer(m, "1", module)
}

func (c *Call) linkImport() (module value, file *ast.FunctorFile) {
	name, _ := c.Args[0].Atom()
	path, _ := c.Args[1].Atom()
	return c.link(name, path)
}

func importModule(c *Call) *fault {
	module, _ := c.linkImport()
	return c.Unify(c.Args[2], module)
}

// importMember binds a variable to a member of a module, without needing the module.
func importMember(c *Call) *fault {
	module, file := c.linkImport()
	feature, site := c.Args[2], c.Outside().Site()
	if !module.IsFree() {
		return c.Unify(c.Args[3], c.memberOf(module, feature))
	}
	link := c.Outside().Project().Link(file, site)
	if link == nil {
		link = c.startLink(file, site, c.Args[3], routine("import", selectMember, module, feature))
	}
	return c.Unify(c.Args[3], link.Variable)
}

var selectMember = stream(func(c *Call) *fault {
	module, feature := c.Captured[0], c.Captured[1]
	if module.IsFree() {
		return Needs(determined, module)
	}
	return c.Return(c.memberOf(module, feature))
})

// memberOf returns a member of a module that has a value, or else a failed value.
func (c *Call) memberOf(module, feature value) value {
	if module.Deref().Kind() == store.KindFailure {
		return module
	}
	place, f := Field(module, feature)
	if f != nil {
		reason := c.Tuple("kernel", store.Atom("."), module, feature)
		return failedValue(explained(c, "error", reason, c.Outside().Explain(f)))
	}
	return place.Value
}

// link returns the module that an import or a path means, and its file if it has one. If there is no such module, it
// returns a failed value, since a program may import what it never uses.
func (c *Call) link(name, path string) (module value, file *ast.FunctorFile) {
	file, predefined, err := c.Outside().Find(name, path)
	if err != nil {
		return notFound(cmp.Or(path, name+".ozf"), err, c.NewIdentity), nil
	} else if file == nil {
		return Constant(predefined, c.NewIdentity), nil
	}
	link := c.Outside().Project().Link(file, nil)
	if link == nil && file.Body == nil {
		link = c.addLink(state.Link{File: file, Variable: c.NewVariable(), Thread: c.Outside().Main()})
	} else if link == nil {
		linker := routine("link "+file.Path, makeModule, c.Outside().Load(file), store.PlainAtom(file.Path))
		linker.Sentence = "project.linked"
		link = c.startLink(file, nil, c.NewVariable(), linker)
	}
	return link.Variable, file
}

// startLink makes a lazy thread that binds the variable x to the value of a function.
func (c *Call) startLink(file *ast.FunctorFile, member *state.Code, x value, function *store.Routine) *state.Link {
	return c.addLink(state.Link{File: file, Member: member, Variable: x, Thread: c.Spawn(x, function.AsValue(), x)})
}

func (c *Call) addLink(link state.Link) *state.Link {
	project := c.Outside().Project()
	link.Older, project.Links = project.Links, &link
	return &link
}

// makeModule calls the body of a file. An exception there makes the module a failed value.
var makeModule = &Procedure{
	Yields: true, Streams: true, Rescue: failedValue, KeepsError: true,
	Run: func(c *Call) *fault {
		if c.Returned.IsNone() {
			return c.Apply(c.Captured[0])
		}
		return c.Return(c.asModule(c.Returned, c.Captured[1]))
	},
}

// IsLinker reports whether a procedure is one that makes the module of a file.
func IsLinker(r *store.Routine) bool { return r.Body == makeModule }

// LinkedBy returns the path of the file that a thread which has not started is to link, or else "".
func LinkedBy(t *store.Thread) (path string) {
	if f, held := state.ParkedOf(t).Peek(0); f != nil && f.Role == state.Calling {
		pending, _ := state.PendingCallOf(held)
		if r, ok := pending.Callee.AsRoutine(); ok && IsLinker(r) {
			path, _ = r.Captured[1].Atom()
		}
	}
	return path
}

// asModule returns a copy of a record of exports, which the views and errors call by the path of its file.
func (c *Call) asModule(exports, path value) value {
	shape, _ := exports.Deref().Parts()
	if shape == nil {
		return exports
	}
	named := *shape
	named.Module, _ = path.Atom()
	return recordOfShape(c, &named, valuesOf(exports.Deref()))
}

// exportModule binds the module of the program's own file, whose path is the first argument.
func exportModule(c *Call) *fault {
	path, _ := c.Args[0].Atom()
	module, _ := c.link("", path)
	return c.Unify(module, c.asModule(c.Args[1], c.Args[0]))
}
