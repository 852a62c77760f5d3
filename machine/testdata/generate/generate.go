// Package generate makes random programs for the property tests of the machine and of the timeline.
//
// A file of grammars/ is named for the programs that it makes. Each rule is a line "<name> ::=", and then its choices,
// each after "  | ". The first two choices of a rule must end the recursion. A program starts from <program>.
package generate

import (
	"embed"
	"maps"
	"regexp"
	"strings"
	"sync"

	"pgregory.net/rapid"
)

//go:embed grammars
var files embed.FS

// A Grammar gives the choices of each rule.
type Grammar map[string][]string

// Names lists the grammars, each by a file name that tells its language.
func Names() (names []string) {
	entries, _ := files.ReadDir("grammars")
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".txt"))
	}
	return names
}

var (
	ruleHead    = regexp.MustCompile(`(?m)^<([a-z]+)> ::=$`)
	placeholder = regexp.MustCompile(`<[a-z]+>`)
)

// loaded holds the grammars that have been read, by name.
var loaded sync.Map

// Load returns the grammar with one of the Names.
func Load(name string) Grammar {
	g, ok := loaded.Load(name)
	if !ok {
		data, err := files.ReadFile("grammars/" + name + ".txt")
		if err != nil {
			panic(err)
		}
		g, _ = loaded.LoadOrStore(name, Parse(string(data)))
	}
	return maps.Clone(g.(Grammar))
}

// Parse reads the text of a grammar.
func Parse(text string) Grammar {
	g, bodies := Grammar{}, ruleHead.Split(text, -1)[1:]
	for i, head := range ruleHead.FindAllStringSubmatch(text, -1) {
		g[head[1]] = strings.Split(strings.TrimRight(bodies[i], "\n"), "\n  | ")[1:]
	}
	return g
}

// Expand draws a text of a rule, whose own rules are nested about depth deep.
func (g Grammar) Expand(t *rapid.T, rule string, depth int) string {
	choices := g[rule]
	if depth <= 0 {
		choices = choices[:min(2, len(choices))]
	}
	return placeholder.ReplaceAllStringFunc(rapid.SampledFrom(choices).Draw(t, rule), func(inner string) string {
		return g.Expand(t, inner[1:len(inner)-1], depth-1)
	})
}
