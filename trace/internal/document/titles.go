package document

import (
	"bytes"

	"paso/samples"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
)

// addSampleTitles gives the marks of a built-in lesson their titles from the samples' catalogue, in the language of
// the lesson's notes. The lesson format has no member for titles, so a sample is recognised by its name and its text.
func addSampleTitles(l *lesson.Lesson, name string, data []byte) {
	sample, err := samples.Find(name)
	if err != nil {
		return
	}
	for _, locale := range words.Locales() {
		if !bytes.Equal(data, sample.In(locale).Source()) {
			continue
		}
		for i, mark := range l.Marks {
			if title := locale.Say(words.ID("sample." + mark.Name + "-mark")); title != mark.Name {
				l.Marks[i].Title = title
			}
		}
		return
	}
}
