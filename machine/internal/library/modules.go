package library

import (
	"maps"
	"slices"
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A module holds the shape and the fields from which Find makes the module's record.
type module struct {
	shape   *store.Shape
	members []value
}

// modules holds each module by its name.
var modules = map[string]module{}

// gatherModules groups the members into modules.
func gatherModules() {
	features := map[string][]value{}
	for _, full := range slices.Sorted(maps.Keys(members)) {
		name, feature, _ := strings.Cut(full, ".")
		features[name] = append(features[name], store.PlainAtom(feature))
		modules[name] = module{members: append(modules[name].members, members[full])}
	}
	for name, m := range modules {
		m.shape, _, _ = store.NewShape(ast.Term, moduleLabel(name), features[name])
		modules[name], m.shape.Module = m, name
	}
}

func moduleLabel(name string) string {
	switch name {
	// In Mozart these are functors.
	case "System", "OS", "Application", "Browser", "Module", "Open", "Property", "QTk", "Tk":
		return "export"
	}
	return strings.ToLower(name[:1]) + name[1:]
}

// absentMembers holds, by module, the members that Mozart has and paso leaves out.
var absentMembers = map[string]string{
	"Value":         "dotAssign dotExchange catAccess catAssign catExchange",
	"Name":          "newUnique newNamed",
	"Atom":          "toCompactString",
	"Int":           "toCompactString",
	"Float":         "toCompactString",
	"VirtualString": "toByteString toCompactString",
	"Dictionary":    "weak waitOr",
	"Functor":       "new",
	"Module":        "trace root",
	"Open":          "socket pipe html compressedFile",
	"Object":        "meta",
	"Thread":        "id suspend resume isSuspended",
	"System":        "nbSusps postmortem getRepr exit",
	"Application":   "getCgiArgs getGuiArgs processArgv processCgiString postProcess",
	"Browser":       "class object close",
	"Property":      "register registerAggregate",
	"QTk":           "dialogbox clipboard wInfo newBuilder saveImageLibrary qTkDesc",
	"Tk": `return returnString returnAtom returnInt returnFloat returnList returnListString returnListAtom
		returnListInt returnListFloat getPrefix getId getTclName invoke listener string isColor defineUserCmd localize
		optionsManager newWidgetClass`,
	"OS": `getEnv putEnv chDir mkDir rmDir stat tmpnam unlink system pipe wait kill
		getPID uName getpwnam time gmTime localTime
		open close read write lSeek fileDesc readSelect writeSelect acceptSelect deSelect
		fopen fclose fread fwrite fseek stdin stdout stderr
		socket bind listen accept connect shutDown getSockName send sendTo receiveFrom getHostByName getServByName exec
		tcpAcceptorCreate tcpAccept tcpCancelAccept tcpAcceptorClose tcpConnect tcpConnectionRead tcpConnectionWrite
		tcpConnectionShutdown tcpConnectionClose spawnProcess spawnProcessAndPipe
		pipeConnectionRead pipeConnectionWrite pipeConnectionShutdown pipeConnectionClose`,
}

// absentMember returns the full name of container.feature, if that is a member that Mozart has and paso leaves out.
func absentMember(container, feature value) (string, bool) {
	name := container.ModuleName()
	member, _ := feature.Atom()
	if _, isBoolean := feature.Bool(); isBoolean || !slices.Contains(strings.Fields(absentMembers[name]), member) {
		return "", false
	}
	if member == "class" {
		member = "'class'"
	}
	return name + "." + member, true
}

// Absent returns a placeholder for a name that the library lacks. Its arity is negative, so every call of it fails.
func Absent(name string) value {
	return (&store.Routine{Name: name, Arity: -1, Body: &Procedure{}}).AsValue()
}

// Names returns, sorted, the modules and the aliases.
func Names() []string {
	load()
	names := slices.AppendSeq(slices.Collect(maps.Keys(modules)), maps.Keys(aliases))
	slices.Sort(names)
	return names
}
