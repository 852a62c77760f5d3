package tui

import (
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/samples"
	"paso/syntax/words"
)

// Each of these labels is drawn in a narrow place, where the screen cuts what does not fit.
func TestNoSpanishLabelIsCutBeforeItsPoint(t *testing.T) {
	documents := ozPrograms(t)
	for _, s := range samples.All() {
		documents = append(documents, sampleIn(t, s.Name(), spanish))
	}
	var screens strings.Builder
	for _, doc := range documents {
		d := start(t, Options{Document: doc, Locale: spanish}, defaultSize, termenv.Ascii)
		for d.step() < 100 && !d.top().session.Machine().Done() {
			screens.WriteString(d.press("s"))
		}
	}
	for id, args := range map[words.ID][]any{"thread.unneeded-more": {""}, "view.move-port": nil, "view.tie": nil} {
		label := spanish.Say(id, args...)
		opening := strings.Join(strings.Fields(label)[:2], " ")
		begun, whole := strings.Count(screens.String(), opening), strings.Count(screens.String(), label)
		if begun == 0 || whole < begun || strings.Contains(screens.String(), label+"…") {
			t.Errorf("%q is begun %d times, and is whole %d times", label, begun, whole)
		}
	}
	shows(t, screens.String(), "tea frente a coffee en .3", "libre  = el _ final", "─ val power", "not pedidos de Ta…")
}
