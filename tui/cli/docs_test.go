//go:build unix

package cli

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const projectRoot = "../.."

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*) ?([^\\n]*)\\n(.*?)^```$")
	link        = regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

func readPage(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// TestDocs runs the examples and follows the links. A block opened as "```oz NAME" is a file,
// and in a "```console" block each "$ " line is a command followed by what it prints.
// The pages in a folder of docs are translations: the folder names their locale, and has its own README.
func TestDocs(t *testing.T) {
	t.Chdir(projectRoot)
	pages, _ := filepath.Glob("docs/*.md")
	translations, _ := filepath.Glob("docs/*/*.md")
	for _, path := range slices.Concat(pages, translations, []string{"README.md"}) {
		t.Run(path, func(t *testing.T) {
			locale, index, listed := "", "README.md", path
			if slices.Contains(translations, path) {
				locale = filepath.Base(filepath.Dir(path))
			}
			if locale != "" && filepath.Base(path) != index {
				index, listed = filepath.Join("docs", locale, index), filepath.Base(path)
			}
			page, folder := readPage(t, path), t.TempDir()
			fresh := fencedBlock.ReplaceAllStringFunc(page, func(block string) string {
				switch parts := fencedBlock.FindStringSubmatch(block); {
				case parts[2] != "":
					if err := os.WriteFile(filepath.Join(folder, parts[2]), []byte(parts[3]), 0o600); err != nil {
						t.Fatal(err)
					}
				case parts[1] == "console":
					transcript := replay(folder, locale, parts[3])
					if transcript != parts[3] && !*update {
						t.Errorf("the page has\n%sbut it is\n%s", parts[3], transcript)
					}
					return "```console\n" + transcript + "```"
				}
				return block
			})
			if *update && os.WriteFile(path, []byte(fresh), 0o600) != nil {
				t.Error("cannot update the page")
			}
			checkLinks(t, path)
			if path != index && !strings.Contains(readPage(t, index), "("+listed+")") {
				t.Errorf("%s does not list this page", index)
			}
		})
	}
}

// checkLinks checks that each link of a page leads to a file, and to a heading of that file if the link names one.
func checkLinks(t *testing.T, path string) {
	t.Helper()
	prose := func(path string) string { return fencedBlock.ReplaceAllString(readPage(t, path), "") }
	for _, parts := range link.FindAllStringSubmatch(prose(path), -1) {
		target, wanted := path, parts[2]
		if parts[1] != "" {
			target = filepath.Join(filepath.Dir(path), parts[1])
		}
		headings := heading.FindAllStringSubmatch(prose(target), -1)
		if wanted != "" && !slices.ContainsFunc(headings, func(h []string) bool { return anchor(h[1]) == wanted }) {
			t.Errorf("%s has no heading #%s", target, wanted)
		}
	}
}

// anchor returns the name by which a Markdown link refers to a heading.
func anchor(title string) string {
	return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
}

func replay(folder, locale, transcript string) (fresh string) {
	for line := range strings.Lines(transcript) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			cmd := exec.Command("sh", "-c", command)
			cmd.Dir, cmd.Env = folder, []string{"PATH=" + searchPath(), "PASO_LOCALE=" + locale}
			output, _ := cmd.CombinedOutput() // some examples are of failures
			fresh += line + string(output)
		}
	}
	return fresh
}

func TestEveryFlagIsDocumented(t *testing.T) {
	t.Chdir(projectRoot)
	page, root := readPage(t, "docs/command-line.md"), new(cli).rootCommand(io.Discard)
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		if !strings.Contains(page, "`"+cmd.CommandPath()) {
			t.Errorf("docs/command-line.md lacks %s", cmd.CommandPath())
		}
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if !strings.Contains(page, "--"+f.Name) {
				t.Errorf("docs/command-line.md lacks --%s", f.Name)
			}
		})
	}
}
