package trace_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/trace"
)

// The lists here are of what has been released: add to them, and change nothing.

// collect records each member within a JSON value, as its path and its type.
func collect(members map[string]bool, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for name, inner := range value {
			collect(members, strings.TrimPrefix(path+"."+name, "."), inner)
		}
	case []any:
		for _, inner := range value {
			collect(members, path+"[]", inner)
		}
	case float64:
		members[path+":number"] = true
	default:
		members[fmt.Sprintf("%s:%T", path, value)] = true
	}
}

func requireMembers(t *testing.T, written []byte, released string) {
	t.Helper()
	members := map[string]bool{}
	for decoder := json.NewDecoder(bytes.NewReader(written)); decoder.More(); {
		var value any
		if err := decoder.Decode(&value); err != nil {
			t.Fatal(err)
		}
		collect(members, "", value)
	}
	for member := range strings.FieldsSeq(released) {
		if !members[member] {
			t.Errorf("%s is no longer written", member)
		}
	}
}

func TestTracesKeepTheirMembers(t *testing.T) {
	var written bytes.Buffer
	for name, source := range map[string]string{
		"a.lis": `x := 1; step("a") |> upper |> print |> sleep(0); y := x / 0`,
		"a.oz":  "local S P X in set P = newport{S} send{P 1} case f(X 1) of f(2 2) then skip else skip end end",
	} {
		doc, err := trace.Read(name, []byte(source), nil)
		if err != nil {
			t.Fatal(err)
		}
		err = trace.Runner{Out: &written}.Export(t.Context(), doc.Programs[0], trace.JSONLines, 1, machine.End)
		if (err != nil) != (name == "a.lis") {
			t.Fatalf("%s ended with %v", name, err)
		}
	}
	requireMembers(
		t,
		written.Bytes(),
		`step:number rule:string course_rule:string line:number col:number end_line:number
		end_col:number depth:number text:string error:string
		effects[].kind:string effects[].target:string effects[].value:string`,
	)
	for kind := range strings.FieldsSeq("allocated bound unbound assigned sent printed slept") {
		if !strings.Contains(written.String(), `"kind":"`+kind+`"`) {
			t.Errorf("no effect is of the kind %s", kind)
		}
	}
}

// everyMember is a lesson that has each released member, with a value that is not the default.
const everyMember = `{"format": "paso-lesson", "version": 1, "name": "a.lis", "language": "lis", "entry": 1,
  "source": ["x := 1;", "x := x + 2"],
  "breakpoints": [
    {"number": 1, "if": "x > 0", "after": 1, "disabled": true, "span": "2:6-2:11", "use": 1},
    {"number": 2, "text": "x + 2"},
    {"number": 3, "event": "assign"}],
  "watches": [{"number": 4, "if": "x > 1", "after": 2, "disabled": true, "name": "x", "frame": 1,
    "at": {"step": 1, "span": "1:1-1:7", "rule": "assign", "occurrence": 1}}],
  "marks": [{"name": "m", "note": "One.", "at": {"step": 1, "span": "1:1-1:7", "rule": "assign", "occurrence": 1}}],
  "position": {"step": 1, "span": "1:1-1:7", "rule": "assign", "occurrence": 1}}`

func TestLessonsKeepTheirMembers(t *testing.T) {
	doc, err := trace.Read("a.paso", []byte(everyMember), nil)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "a.paso")
	if answer, err := trace.NewSession(doc, 0, machine.Limits{}).Do("save "+path, nil); err != nil ||
		len(answer.Notes) > 0 {
		t.Fatal(err, answer.Notes)
	}
	written, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var lesson any
	if err := json.Unmarshal([]byte(everyMember), &lesson); err != nil {
		t.Fatal(err)
	}
	released := map[string]bool{}
	collect(released, "", lesson)
	requireMembers(t, written, strings.Join(slices.Collect(maps.Keys(released)), " "))
}
