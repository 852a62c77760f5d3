// Package predefined lists the names that an Oz program can use without declaring them. The machine's library
// implements them.
package predefined

import (
	"maps"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// base is the base environment, which every program has.
var base = setOf(`
Value Wait WaitOr WaitNeeded IsFree IsKinded IsFuture IsFailed IsDet IsNeeded
	Min Max CondSelect HasFeature ByNeed ByNeedFuture ByNeedDot
	Literal IsLiteral Unit IsUnit Name IsName NewName Atom IsAtom AtomToString Bool IsBool And Or Not
	Number IsNumber Pow Abs Int IsInt IsNat IsOdd IsEven IntToFloat IntToString Char IsChar
	Float IsFloat Exp Log Sqrt Ceil Floor Round Sin Cos Tan Asin Acos Atan Atan2 FloatToInt FloatToString
	String IsString StringToAtom StringToInt StringToFloat VirtualString IsVirtualString
	Record IsRecord Arity Label Width Adjoin AdjoinAt AdjoinList MakeRecord Tuple IsTuple MakeTuple
	List IsList MakeList Append Member Length Nth Reverse Map Filter Sort Merge Flatten
	FoldL FoldR FoldLTail FoldRTail ForAll ForAllTail All AllTail Some
	Procedure IsProcedure ProcedureArity Loop For ForThread
	Cell IsCell NewCell Exchange Assign Access Port IsPort NewPort Send Lock IsLock NewLock
	Chunk IsChunk NewChunk Array IsArray NewArray Put Get Dictionary IsDictionary NewDictionary
	WeakDictionary IsWeakDictionary NewWeakDictionary
	Object IsObject BaseObject New Class IsClass
	Thread IsThread Time Alarm Delay Exception Raise Functor`)

// systemModules holds the modules that a functor has to import. Other programs have them without importing.
var systemModules = setOf(`System OS Application Browser Module Open Property QTk Tk`)

// systemMembers holds the members of systemModules that can be imported by name.
var systemMembers = setOf(`
	System.show System.print System.showInfo System.printInfo System.showError System.printError System.eq
	Module.link Module.apply Module.manager Open.file Open.text Application.getArgs Application.getCmdArgs
	OS.getCWD OS.getDir OS.rand OS.srand OS.randLimits Application.exit Browser.browse
	System.gcDo System.onToplevel System.printName Property.get Property.condGet Property.put
	QTk.build QTk.buildMenu QTk.newImage QTk.newFont QTk.newImageLibrary QTk.loadImageLibrary QTk.buildImageLibrary
	QTk.newLook QTk.bell QTk.flush QTk.setAssertLevel
	Tk.send Tk.batch Tk.addXScrollbar Tk.addYScrollbar Tk.toplevel Tk.frame Tk.button Tk.canvas Tk.checkbutton Tk.entry
	Tk.label Tk.listbox Tk.menu Tk.menubutton Tk.message Tk.radiobutton Tk.scale Tk.scrollbar Tk.text Tk.image Tk.font
	Tk.canvasTag Tk.textTag Tk.textMark Tk.variable Tk.action Tk.menuentry`)

// interactive holds the names that only a program outside a functor has, each with the member that a functor uses
// instead.
var interactive = map[string]string{
	"Show": "System.show", "Print": "System.print", "Browse": "Browser.browse", "Inspect": "Browser.browse",
}

// absent holds the names that Mozart predefines and paso leaves out.
var absent = setOf(`
	BitArray IsBitArray BitString IsBitString ByteString IsByteString VirtualByteString IsVirtualByteString Coders
	CompactString IsCompactString CompactByteString IsCompactByteString
	ForeignPointer IsForeignPointer
FD FS RecordC Schedule Search SearchOne SearchAll SearchBest Combinator Space
	Explorer ExploreOne ExploreAll ExploreBest
	TkTools Pickle Load Save Link Apply Resolve URL Finalize Error ErrorFormatters
	Connection Remote Discovery Fault Service Compiler Emacs OPI Ozcar Panel Profiler Inspector ObjectSupport Type Debug
	LockIn OoExtensions ErrorRegistry ErrorListener Listener Narrator Macro DefaultURL VM OsTime Tix
	Site VirtualSite DP DPStatistics DistributionPanel CompilerPanel EvalDialog OPIEnv OPIServer OzcarClient
	Gump GumpScanner GumpParser ProductionTemplates ` + "`ooFreeFlag` `ooFallback`")

func setOf(names string) map[string]bool {
	set := map[string]bool{}
	for name := range strings.FieldsSeq(names) {
		set[name] = true
	}
	return set
}

// names returns, sorted, the names that paso predefines outside a functor.
func names() []string {
	all := slices.Collect(maps.Keys(base))
	all = slices.AppendSeq(all, maps.Keys(systemModules))
	all = slices.AppendSeq(all, maps.Keys(interactive))
	slices.Sort(all)
	return all
}

// IsAbsent reports whether Mozart predefines a name that paso leaves out.
func IsAbsent(name string) bool { return absent[name] }

// Has reports whether Oz predefines a name, even if paso leaves it out.
func Has(name string) bool { return Library{}.Value(name) != "" || absent[name] }

// A Library is the set of names that one program can use without declaring them.
type Library struct {
	// imports is nil unless the program is a functor.
	imports map[string]phrase.Import
}

// ForFunctor returns the library of a functor: the base environment and its imports of Mozart's modules. The zero
// Library is the library of any other program.
func ForFunctor(imports []phrase.Import) Library {
	lib := Library{imports: map[string]phrase.Import{}}
	for _, i := range imports {
		lib.imports[i.Name] = i
	}
	return lib
}

// IsImported reports whether a functor imports a name.
func (lib Library) IsImported(name string) bool {
	_, isImported := lib.imports[name]
	return isImported
}

// Value returns what a name stands for, or "" if the library lacks the name.
func (lib Library) Value(name string) ast.Predefined {
	switch i, isImported := lib.imports[name]; {
	case isImported && !systemModules[i.Module], isImported && isAbsentMember(i):
	case isImported && i.Feature != "":
		return ast.Predefined(i.Module + "." + i.Feature)
	case isImported:
		return ast.Predefined(i.Module)
	case base[name], lib.imports == nil && (systemModules[name] || interactive[name] != ""):
		return ast.Predefined(name)
	}
	return ""
}

// isAbsentMember reports whether an import names a member that paso does not provide.
func isAbsentMember(i phrase.Import) bool {
	return i.Feature != "" && !systemMembers[i.Module+"."+i.Feature]
}

// WhyMissing explains a name that a functor imports but paso does not provide. It is zero for any other name.
func (lib Library) WhyMissing(name string) words.Message {
	switch i, isImported := lib.imports[name]; {
	case isImported && !systemModules[i.Module]:
		return words.New("oz.unsupported", i.Module)
	case isImported && isAbsentMember(i):
		return words.New("oz.unsupported", i.Module+"."+i.Feature)
	}
	return words.Message{}
}

// Advise returns a hint for an undefined name. A predefined name can be undefined only in a functor that has not
// imported it.
func Advise(name string, keywords []string) words.Message {
	if absent[name] {
		return scan.NoHint
	}
	if field := interactive[name]; field != "" {
		module, _, _ := strings.Cut(field, ".")
		return words.New("oz.import-field", name, module, field)
	}
	if systemModules[name] {
		return words.New("oz.import", name)
	}
	if name == phrase.Self {
		return words.New("oz.outside-method", name)
	}
	for _, known := range names() {
		if known != name && strings.EqualFold(known, name) {
			return words.New("oz.library-case", known, name)
		}
	}
	if slices.Contains([]string{"Take", "Drop", "Last", "Zip", "Partition", "TakeWhile", "DropWhile"}, name) {
		return words.New("oz.in-module", "List."+strings.ToLower(name[:1])+name[1:])
	}
	switch name {
	case "SetCell", "Setcell":
		return words.New("oz.set-cell")
	case "Nil":
		return words.New("oz.library-case", "nil", name)
	}
	return scan.WrongCase(name, keywords)
}
