package trace

import (
	"context"
	"flag"
	"os"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
	"paso/syntax/words"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// TestSamples holds every step of every sample, and its result, to a golden file.
func TestSamples(t *testing.T) {
	for _, sample := range samples.All() {
		doc, err := Read(sample.File(), sample.Source(), nil)
		if err != nil {
			t.Fatal(err)
		}
		program := doc.Programs[0]
		var got strings.Builder
		runner := Runner{Out: &got, NoSleep: true, Schedule: doc.Schedule}
		if err := runner.Export(context.Background(), program, Text, 1, machine.End); err != nil {
			got.WriteString("\n" + Report(err) + "\n")
		} else if got.WriteString("\n"); runner.Run(context.Background(), program) != nil {
			t.Errorf("%s fails only when it is run", sample.Name())
		}
		path := "testdata/traces/" + sample.Name() + ".txt"
		if *update {
			if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if got.String() != read(t, path) {
			t.Errorf("%s differs from %s:\n%s", sample.Name(), path, got.String())
		}
	}
}

func TestEveryCommandIsDocumented(t *testing.T) {
	var want strings.Builder
	for _, c := range commandTable() {
		usage := "`" + strings.ReplaceAll(c.usage(), "|", `\|`) + "`"
		if c.short != "" {
			usage += " or `" + c.short + "`"
		}
		want.WriteString("| " + usage + " | " + words.English.Say(c.help) + " |\n")
	}
	if !strings.Contains(read(t, "../docs/commands.md"), "|---|---|\n"+want.String()+"\n") {
		t.Errorf("docs/commands.md should have this table:\n%s", want.String())
	}
}
