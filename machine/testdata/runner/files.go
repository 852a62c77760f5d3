package runner

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Read returns the text of a file.
func Read(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

// FileName returns a name that chooses a language.
func FileName(language string) string {
	extensions := map[string]string{
		"suboz": ".oz", "oz": ".oz", "lis": ".lis", "obliq": ".obl", "pares": ".pares", "sml": ".sml",
	}
	return language + extensions[language]
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	return paths
}

// Programs checks the cases in testdata/*.txt. A file is named for its language, and perhaps a topic: oz-slips.txt.
// Blank lines separate the cases. A case is a program, then a line "=> TEXT" for each line that it prints,
// then perhaps "!! LINE:COL KIND TEXT" for how it fails.
func Programs(t *testing.T) {
	for _, path := range glob(t, "testdata/*.txt") {
		file := strings.TrimSuffix(filepath.Base(path), ".txt")
		language, _, _ := strings.Cut(file, "-")
		number := 1
		for block := range strings.SplitSeq(Read(t, path), "\n\n") {
			if !strings.HasPrefix(block, "# ") {
				t.Run(fmt.Sprintf("%s:%d", file, number), func(t *testing.T) { checkBlock(t, language, block) })
			}
			number += strings.Count(block, "\n") + 2
		}
	}
}

func checkBlock(t *testing.T, language, block string) {
	var source, want, failure []string
	for line := range strings.SplitSeq(strings.TrimSpace(block), "\n") {
		if text, ok := strings.CutPrefix(line, "=>"); ok {
			want = append(want, strings.TrimSpace(text))
		} else if text, ok := strings.CutPrefix(line, "!! "); ok {
			failure = wantedFailure(text)
		} else {
			source = append(source, line)
		}
	}
	Check(t, FileName(language), strings.Join(source, "\n"), want, failure...)
}

func wantedFailure(line string) []string {
	position := ""
	if first, rest, _ := strings.Cut(line, " "); strings.Contains(first, ":") {
		position, line = ":"+first+": ", rest
	}
	kind, text, _ := strings.Cut(line, " ")
	return []string{position + "error[" + kind + "]", text}
}

// Cases checks each source file that matches a pattern against the .expect file beside it.
// The last line of an .expect file may be "error: KIND WORD...".
func Cases(t *testing.T, pattern string) {
	for _, path := range glob(t, pattern) {
		if filepath.Ext(path) == ".expect" {
			continue
		}
		t.Run(path, func(t *testing.T) {
			expected := Read(t, strings.TrimSuffix(path, filepath.Ext(path))+".expect")
			want := strings.Split(strings.TrimSpace(expected), "\n")
			var failure []string
			if text, ok := strings.CutPrefix(want[len(want)-1], "error: "); ok {
				want, failure = want[:len(want)-1], wantedFailure(text)
			}
			Check(t, path, Read(t, path), want, failure...)
		})
	}
}
