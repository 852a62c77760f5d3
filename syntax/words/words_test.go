package words

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"strconv"
	"testing"
)

func TestAMessageIsWordedInTheLocaleOfItsReader(t *testing.T) {
	_, missing := os.Open("absent")
	for _, test := range []struct {
		message          Message
		english, spanish string
	}{
		{Message{}, "", ""},
		{New(""), "", ""},
		{Verbatim("$1"), "$1", "$1"},
		{New("common.hint", New("common.did-you-mean", "$2")), "hint: did you mean `$2`?",
			"pista: ¿quisiste decir `$2`?"},
		{List(1, strconv.Itoa), "0", "0"},
		{List(3, strconv.Itoa), "0, 1 and 2", "0, 1 y 2"},
		{List(5000, strconv.Itoa), "0, 1, 2, 3, 4, 5 and 4994 more", "0, 1, 2, 3, 4, 5 y 4994 más"},
		{New("common.hint", missing), "hint: absent: no such file or directory",
			"pista: absent: no existe el archivo o la carpeta"},
	} {
		english, spanish := test.message.Error(), test.message.In("es")
		if english != test.english || spanish != test.spanish {
			t.Errorf("got %q and %q, want %q and %q", english, spanish, test.english, test.spanish)
		}
	}
	if !errors.Is(New("common.hint", missing), fs.ErrNotExist) {
		t.Error("a message hides the error that it quotes")
	}
}

func TestACountChoosesTheForm(t *testing.T) {
	for _, l := range []Locale{"", English, "es", "pt"} {
		m := messages(t, English)["view.messages"]
		if l == "es" {
			m = messages(t, l)["view.messages"]
		}
		for count, form := range map[Count]string{
			1: m.One, -1: m.One, 0: m.Other, 2: m.Other, 21: m.Other, 1_000_000: m.Other, 10_000_001: m.Other,
			math.MinInt64: m.Other,
		} {
			if got, want := l.Say(m.ID, count), fill(form, []string{fmt.Sprint(count)}); got != want {
				t.Errorf("%q says %q, want %q", l, got, want)
			}
		}
	}
}

func TestFind(t *testing.T) {
	for code, want := range map[string]Locale{
		"es": "es", "ES-ar": "es", "es_CO.UTF-8": "es", "en_GB": English, "C": "", "est": "", "": "",
	} {
		if got, ok := Find(code); ok != (want != "") || ok && got != want {
			t.Errorf("Find(%q) = %q, %v", code, got, ok)
		}
	}
}
