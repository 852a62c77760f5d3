package explore

import (
	"strings"
	"sync"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

// A kind says what a library procedure touches, beside its equations, comparisons and output.
type kind uint8

const (
	unknown   kind = iota // anything: the procedure conflicts with every event of every other thread
	awaits                // nothing: it reads only values that it waits for
	sifts                 // as it copies a list, it reads inside the elements
	describes             // it turns a value into text that the program can read
	looks                 // whether its arguments are bound
	testsBinding
	looksAtFields
	awaitsEither
	awaitsNeed
	needs
	readsCell
	writesCell // or port
	readsElement
	writesElement
	readsTable
	clearsTable
	drawsNumber
	makesName
	gathers // the cells of a loop's options
	steersThread
	readsProperty
	writesProperty
	readsPriority
	writesPriority
	links
)

// members lists the procedures of each kind, as "Module: feature feature". A feature that ends in "*" stands also for
// the procedure whose name ends in "Ind". A procedure that is left out is unknown, which is safe but slow.
var members = map[kind]string{
	awaits: `
		Value: = == \= < =< > >= max min wait waitQuiet byNeed byNeedFuture !! isKinded type
		Number: is + - * ~ abs pow
		Int: is div mod isNat isOdd isEven toFloat toString +1 -1
		Float: is / toInt toString ceil floor round exp log sqrt fPow mod
		Float: sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh
		Literal: is
		Atom: is toString
		Name: is
		Unit: is
		Bool: is and or not
		Char: is isLower isUpper isAlpha isDigit isXDigit isAlNum isSpace isPunct isCntrl isGraph isPrint
		Char: type toLower toUpper toAtom
		List: is length make withTail number nth last append reverse member isPrefix sub take drop takeDrop sort merge
		List: zip toTuple toRecord map* filter* partition* takeWhile* dropWhile* takeDropWhile* forAll* all* some*
		List: foldL* foldR* forAllTail* allTail* foldLTail* foldRTail*
		Record: is label width arity make clone adjoin adjoinAt adjoinList subtract subtractList zip toList*
		Record: toDictionary map* forAll* all* some* foldL* foldR* filter* partition* takeWhile* dropWhile*
		Record: takeDropWhile*
		Tuple: is make append toArray
		String: is toAtom toInt toFloat isAtom isInt isFloat
		VirtualString: is toString toStringWithTail toAtom length changeSign
		Procedure: is arity apply
		Loop: for forThread multiFor multiForThread
		Exception: raise raiseError error system failure
		Cell: is new
		Array: is new low high
		Dictionary: is new
		WeakDictionary: is new close
		Chunk: is new
		Functor: is
		Class: is getAttr
		Object: is new
		Thread: is this preempt
		Time: delay alarm time
		Port: is new
		Lock: is new
		System: show print showInfo printInfo showError printError gcDo onToplevel printName
		Browser: browse
		OS: randLimits getCWD
		Application: exit`,
	sifts:         "List: flatten subtract \n String: token tokens",
	describes:     "Value: toVirtualString",
	looks:         "Value: isFree isFuture isFailed status failed byNeedFail \n System: eq",
	testsBinding:  "Value: isDet",
	looksAtFields: "Record: waitOr",
	awaitsEither:  "Value: waitOr",
	awaitsNeed:    "Value: waitNeeded",
	needs:         "Value: makeNeeded",
	readsCell:     "Cell: access",
	writesCell:    "Cell: assign exchange \n Port: send sendRecv",
	drawsNumber:   "OS: rand srand",
	makesName:     "Name: new",
	steersThread:  "Thread: state terminate injectException",

	readsElement: `
		Value: . hasFeature condSelect
		Array: get
		Dictionary: get condGet member
		WeakDictionary: get condGet member`,
	writesElement: `
		Array: put exchange
		Dictionary: put exchange condExchange remove
		WeakDictionary: put exchange condExchange remove`,
	readsTable: `
		Array: clone toRecord
		Dictionary: isEmpty keys items entries clone toRecord
		WeakDictionary: isEmpty keys items entries toRecord`,
	clearsTable: "Dictionary: removeAll \n WeakDictionary: removeAll",

	readsProperty:  "Property: get condGet",
	writesProperty: "Property: put",
	readsPriority:  "Thread: getPriority getThisPriority",
	writesPriority: "Thread: setPriority setThisPriority",
}

// unlisted gives the kinds of the procedures that are in no module: the threads that the library starts, the options
// of loops, and the procedures that functors are lowered to.
var unlisted = map[string]kind{
	"Alarm": awaits, "ByNeedFuture": awaits, "break": awaits, "continue": awaits, "return": awaits,
	"collect": gathers, "append": gathers, "prepend": gathers, "sum": gathers, "multiply": gathers,
	"count": gathers, "minimize": gathers, "maximize": gathers, "yield": gathers,
	"functor": awaits, "define": awaits,
	"import": links, "export": links,
}

// fullNames returns the names in an entry of members.
func fullNames(listed string) (names []string) {
	for line := range strings.Lines(listed) {
		module, features, _ := strings.Cut(strings.TrimSpace(line), ":")
		for _, feature := range strings.Fields(features) {
			if plain, hasIndexed := strings.CutSuffix(feature, "*"); hasIndexed && plain != "" {
				names = append(names, module+"."+plain, module+"."+plain+"Ind")
			} else {
				names = append(names, module+"."+feature)
			}
		}
	}
	return names
}

var kinds = sync.OnceValue(func() map[*store.Routine]kind {
	all := map[*store.Routine]kind{}
	for k, listed := range members {
		for _, name := range fullNames(listed) {
			if v, ok := library.Find(name, nil); ok {
				all[v.Ref().(*store.Routine)] = k
			}
		}
	}
	return all
})

func kindOf(r *store.Routine) kind {
	if k, ok := kinds()[r]; ok {
		return k
	}
	if len(r.Captured) > 0 && r.Captured[0].Kind() == store.KindInstance {
		return unknown // a method of the library goes by the name of its object's class, which the program chooses
	}
	if library.IsLinker(r) {
		return awaits
	}
	if k := unlisted[r.Name]; k != gathers || len(r.Captured) == 2 && r.Captured[0].Kind() == store.KindCell {
		return k
	}
	return unknown
}

// Runs implements core.Watcher.
func (t *tracker) Runs(r *store.Routine, variables []value) {
	t.call, t.Room.Call.OnNext = kindOf(r), t.onNext
	if t.call == awaitsNeed {
		t.restartWith(&t.seesProgress)
	}
	if !t.isWatching {
		return
	}
	takes := r.Body.(*library.Procedure).Takes
	args := variables[:len(takes)]
	for i, want := range takes {
		if want == prim.Callback {
			t.look(args[i]) // a free callback passes for a procedure until it is called
		} else if want != prim.Anything && !t.await(args[i]) {
			return // the procedure waits before it starts
		}
		if !want.Accepts(args[i].Deref()) {
			return // the procedure fails before it starts
		}
	}
	t.inspectCall(r, args)
}

func (t *tracker) inspectCall(r *store.Routine, args []value) {
	switch t.call {
	case awaits, sifts, describes, awaitsNeed:
	case looks:
		t.lookAtAll(args)
	case testsBinding:
		t.isLookingAtValue = true
		t.look(args[0])
		t.isLookingAtValue = false
	case looksAtFields:
		if record, ok := args[0].Deref().AsRecord(); ok {
			t.lookAtAll(record.Fields())
		}
	case awaitsEither:
		if t.seesProgress {
			t.lookAtAll(args)
		}
	case needs:
		t.isNoticeable = true
	case readsCell:
		t.touchPart(args[0].Deref().Ref().(store.Entity).Identify(), 0, read)
	case writesCell:
		t.touchPart(args[0].Deref().Ref().(store.Entity).Identify(), 0, write)
	case readsElement:
		t.touchElement(args[0], args[1], prim.Container, read)
	case writesElement:
		t.touchElement(args[0], args[1], prim.Table, write)
	case readsTable:
		table, _ := tableIn(args[len(args)-1])
		t.touchPart(table, contents, read)
	case clearsTable:
		table, _ := tableIn(args[0])
		t.touchPart(table, contents, merge)
		t.touchPart(table, clearing, write)
	case drawsNumber:
		t.touch(randomNumbers, write)
	case makesName:
		t.touch(freshNames, write)
	case gathers:
		t.Gathers(r.Captured[0])
	case readsProperty:
		t.touchPart(properties, 0, read)
	case writesProperty:
		t.touchPart(properties, 0, write)
	case readsPriority:
		t.touchPart(priorities, t.threadIn(args), read)
	case writesPriority:
		t.touchPart(priorities, t.threadIn(args), write)
	case links:
		t.hasLooked = true // the first to ask for a module makes its variable, and the others find it
		t.touch(theLinks, write)
	case steersThread:
		t.touchAll()
	case unknown:
		t.touchAll()
		for _, v := range args {
			if v.Kind() == store.KindThread {
				t.restartWith(&t.showsNumbers)
			}
		}
	}
}

// threadIn returns the number of the thread that is the first argument, or else that of the running thread.
func (t *tracker) threadIn(args []value) int64 {
	if len(args) > 0 && args[0].Kind() == store.KindThread {
		return args[0].Deref().Ref().(*store.Thread).Number
	}
	return t.thread.Number
}

func (t *tracker) lookAtAll(values []value) {
	for _, v := range values {
		t.look(v)
	}
}

// awaitCell is told of each list whose first cell a library procedure waits for.
func (t *tracker) awaitCell(list value) {
	if _, isVariable := list.AsVariable(); isVariable {
		t.Room.Call.Flush() // the copy gets a variable wherever it could have stopped, for other threads to look at
	}
	if !t.isWatching || !t.await(list) || t.call != sifts {
		return
	}
	if cell, ok := list.Deref().ListCell(); ok {
		t.lookInto(cell.Fields()[0])
	}
}
