package samples

import (
	"bytes"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/BurntSushi/toml"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
)

const spanish words.Locale = "es"

func TestTheCatalogueHoldsJustTheTextsOfTheSamples(t *testing.T) {
	var section map[string]string
	if _, err := toml.DecodeFile("../syntax/words/catalog/en/sample.toml", &section); err != nil {
		t.Fatal(err)
	}
	want := map[words.ID]bool{"sample.lesson": true, "sample.unknown": true, "sample.listed": true}
	for _, s := range All() {
		want[s.id("title")], want[s.id("watch")] = true, true
		file, err := files.ReadFile(s.path)
		if err != nil || !bytes.Equal(file, s.Source()) {
			t.Errorf("%s in English is not its file (%v)", s.Name(), err)
		}
		for _, mark := range s.marks(file) {
			want[words.ID("sample."+mark.Name+"-mark")] = true // trace shows this title for the mark
		}
		for _, p := range s.passages(file) {
			want[p.id] = true
			if got := s.In(spanish).Source(); bytes.Contains(got, []byte(p.english)) ||
				!bytes.Contains(got, []byte(spanish.Say(p.id))) {
				t.Errorf("%s is not translated in the source", p.id)
			}
		}
	}
	for key := range section {
		if id := words.ID("sample." + key); want[id] {
			delete(want, id)
		} else {
			t.Errorf("no sample has %s", id)
		}
	}
	if len(want) > 0 {
		t.Errorf("the catalogue lacks %v", slices.Sorted(maps.Keys(want)))
	}
}

// skeleton returns what translating must keep: a lesson without its prose, or where a program's nodes start and end.
func skeleton(t *testing.T, s Sample) any {
	if syntax.LanguageOfFile(s.File()) == nil {
		var lesson map[string]any
		if err := json.Unmarshal(s.Source(), &lesson); err != nil {
			t.Fatal(err)
		}
		for _, mark := range lesson["marks"].([]any) {
			delete(mark.(map[string]any), "note")
		}
		return lesson
	}
	file, err := syntax.Parse(s.File(), s.Source(), nil)
	if err != nil {
		t.Fatal(err)
	}
	var places []ast.Position
	for _, program := range file.Programs {
		for n := range ast.Walk(program.Body) {
			places = append(
				places,
				file.Source.Position(n.Where().Span.Start),
				file.Source.Position(n.Where().Span.End),
			)
		}
	}
	return places
}

func TestTranslatingChangesOnlyTheProse(t *testing.T) {
	for _, s := range All() {
		translated := s.In(spanish)
		if translated.Title == s.Title || translated.Watch == s.Watch {
			t.Errorf("%s keeps English: %s. %s", s.Name(), translated.Title, translated.Watch)
		}
		if !reflect.DeepEqual(skeleton(t, translated), skeleton(t, s)) {
			t.Errorf("%s differs in more than its prose", s.Name())
		}
		if translated.In(words.English) != s {
			t.Errorf("%s does not go back to English", s.Name())
		}
	}
}

func TestAnUnknownSampleIsRefusedInSpanish(t *testing.T) {
	for name, want := range map[string]string{
		"alias": "no existe el ejemplo \"alias\": ¿quisiste decir `aliasing`?",
		"zzz":   "no existe el ejemplo \"zzz\": `paso samples` los muestra todos",
	} {
		if _, err := Find(name); err == nil || spanish.Explain(err) != want {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}
