package machine_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"text/template"

	"paso/machine/testdata/runner"
)

// The machine changes its ways past certain sizes: of a record, a scope, a pattern, a list or the continuation.
var (
	sourceSizes = []int{1, 4, 5, 6, 7, 8, 9, 16, 17, 31, 32, 33, 34, 65}
	dataSizes   = []int{1, 8, 9, 64, 65, 255, 256, 257, 2048, 4095, 4096, 4097, 8193}
)

func TestEverySizeGivesTheRightAnswer(t *testing.T) {
	heading := regexp.MustCompile(`^(\w+)( long)?: (.*)\n`)
	for _, block := range strings.Split(runner.Read(t, "testdata/sizes.txt"), "\n\n")[1:] {
		found := heading.FindStringSubmatch(block)
		language, sizes := found[1], sourceSizes
		if found[2] != "" {
			sizes = dataSizes
		}
		t.Run(found[3], func(t *testing.T) {
			t.Parallel()
			for _, size := range sizes {
				source := sized(t, block[len(found[0]):], size)
				got := runner.Run(runner.FileName(language), source, runner.Finish)
				lines, failure := got.Lines, got.Failure
				if failure != nil || len(lines) == 0 || len(lines) < strings.Count(source, "{Show") {
					t.Fatalf("at size %d: printed %.200q, and %v", size, lines, failure)
				}
				for i, line := range lines {
					if want := fmt.Sprint(size); line != want && !strings.HasSuffix(line, " = "+want) {
						t.Errorf("at size %d, line %d is %.200s", size, i+1, line)
					}
				}
			}
		})
	}
}

// sized fills in a template, for which N is the size, Each counts up to it, and Few does so as far as sources may nest.
func sized(t *testing.T, text string, size int) string {
	each := make([]int, size)
	for i := range each {
		each[i] = i + 1
	}
	functions := template.FuncMap{"pred": func(n int) int { return n - 1 }}
	var source strings.Builder
	err := template.Must(template.New("").Delims("«", "»").Funcs(functions).Parse(text)).Execute(&source, struct {
		N         int
		Each, Few []int
	}{size, each, each[:min(size, 40)]})
	if err != nil {
		t.Fatal(err)
	}
	return source.String()
}
