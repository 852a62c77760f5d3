package link

import (
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/words"
)

// isRemote reports whether a reference is a URL that names no file, or names a library of machine code.
func (r reference) isRemote() bool {
	if strings.HasSuffix(r.path, "{native}") {
		return true
	}
	scheme, _, found := strings.Cut(r.path, ":")
	return found && len(scheme) > 1 && scheme != "file" && !strings.Contains(scheme, "/") // one letter is a drive
}

// stem returns the path of a reference without its extension.
func (r reference) stem() string {
	written := strings.TrimPrefix(strings.TrimPrefix(cmp.Or(r.path, r.name), "file:"), "//")
	return stemOf(strings.ReplaceAll(written, `\`, "/"))
}

func stemOf(name string) string { return strings.TrimSuffix(strings.TrimSuffix(name, ".ozf"), ".oz") }

func (p *project) linkNames() []string { return slices.Sorted(maps.Keys(p.Links)) }

// candidates returns the paths at which the source of a functor is looked for, in order.
func (p *project) candidates(r reference) []string {
	stem := r.stem()
	for _, name := range []string{stem, path.Base(stem), r.name} {
		for _, linked := range p.linkNames() {
			if name != "" && strings.EqualFold(stemOf(linked), name) {
				return []string{p.Links[linked]}
			}
		}
	}
	source, folder := stem+".oz", p.folderOf(r.site)
	paths := []string{path.Join(folder, source), path.Clean(source)}
	if path.IsAbs(source) || filepath.IsAbs(source) { // the end of the path may be within a project that has moved
		paths = []string{path.Clean(source)}
		for _, rest, _ := strings.Cut(paths[0], "/"); strings.Contains(rest, "/"); _, rest, _ = strings.Cut(rest, "/") {
			paths = append(paths, rest)
		}
	}
	return append(paths, path.Join(folder, path.Base(source)), path.Base(source))
}

// folderOf returns the folder of the file that holds a span.
func (p *project) folderOf(site ast.Span) string {
	for _, insert := range p.src.Inserts() {
		if insert.Span.Contains(site) {
			return path.Dir(insert.Path)
		}
	}
	return "."
}

// search returns the first candidate that is in its folder, in any letter case, or "".
func (p *project) search(r reference, list func(folder string) []string) string {
	for _, candidate := range p.candidates(r) {
		folder, base := path.Dir(candidate), path.Base(candidate)
		names := list(folder)
		if slices.Contains(names, base) {
			return candidate
		}
		if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, base) }); i >= 0 {
			return path.Join(folder, names[i])
		}
	}
	return ""
}

// gatheredIn returns the sorted names of the units in a folder.
func (p *project) gatheredIn(folder string) (names []string) {
	for name := range p.units {
		if path.Dir(name) == folder {
			names = append(names, path.Base(name))
		}
	}
	slices.Sort(names)
	return names
}

// find is the Link of the program's ast.Blocks. It looks only at what has been gathered, so its answers never change.
func (p *project) find(site ast.Span, name, url string) (*ast.FunctorFile, ast.Predefined, error) {
	r := reference{site, name, url}
	fail := func(kind diag.Kind, message, hint words.Message) (*ast.FunctorFile, ast.Predefined, error) {
		return nil, "", diag.New(kind, p.src, site, message, hint)
	}
	switch system, isProvided := predefined.SystemModule(name, url); {
	case isProvided:
		return nil, ast.Predefined(system), nil
	case system != "" || r.isRemote():
		shown := diag.Elide(cmp.Or(system, url), maxShown)
		return fail(diag.Unsupported, words.New("oz.unsupported", shown), words.New("oz.library-scope"))
	}
	u := p.units[p.search(r, p.gatheredIn)]
	if u == nil {
		message, hint := p.whyMissing(r)
		return fail(diag.Exception, message, hint)
	}
	u.isSpare.Store(false)
	switch {
	case u.mistake != nil:
		return nil, "", u.mistake
	case u.file == nil:
		return fail(diag.Exception, u.problem, words.Message{})
	default:
		return u.file, "", nil
	}
}

// maxShown is how much of a path a message quotes.
const maxShown = 100

func (p *project) whyMissing(r reference) (message, hint words.Message) {
	candidates := p.candidates(r)
	name, source := diag.Elide(path.Base(r.stem()), maxShown), diag.Elide(candidates[0], maxShown)
	hint = words.New("project.link-hint", name)
	var others []string
	for _, candidate := range candidates {
		for _, file := range p.listed[path.Dir(candidate)] {
			found, isSource := path.Join(path.Dir(candidate), file), strings.EqualFold(file, path.Base(candidate))
			switch {
			case isSource && p.unsearched[found]:
				return words.New("project.not-searched", found), words.New("project.not-searched-hint", name, found)
			case isSource:
				return words.New("project.not-a-functor", found), words.Message{}
			case strings.EqualFold(file, path.Base(stemOf(candidate))+".ozf"):
				return words.New("project.no-source", found, source), hint
			case path.Ext(file) == ".oz":
				others = append(others, file)
			}
		}
	}
	if near := diag.Nearest(path.Base(source), others); near != "" {
		hint = words.New("project.link-near", name, near)
	}
	return words.New("project.no-functor", name+".ozf", source), hint
}
