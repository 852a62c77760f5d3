package machine

import (
	"strings"
	"testing"
)

const twoWindows = `declare L W = {QTk.build td(label(text:a handle:L))}
	{Show built} {System.showInfo {L get($)}#{Property.condGet p none}}
	{L set(b)} {Property.put p 1} {{QTk.build td} show} {Thread.setThisPriority low} {Thread.setThisPriority high}`

func TestEachNoticeIsGivenOnceInTheUsersLanguage(t *testing.T) {
	var notices []string
	m := New(parseOz(t, twoWindows), Options{Write: func(text string, toErrors bool) {
		if toErrors {
			notices = append(notices, text)
		}
	}})
	m.SetLocale("es")
	finish(m)
	if len(notices) != 2 || !strings.Contains(notices[0], "no se dibuja") || !strings.Contains(notices[1], "efecto") {
		t.Errorf("got %q", notices)
	}
}

func TestGoingBackRestoresWidgetsAndProperties(t *testing.T) {
	var written strings.Builder
	m := New(parseOz(t, twoWindows), Options{Write: func(text string, _ bool) { written.WriteString(text) }})
	for !strings.Contains(written.String(), "built") {
		m.Step(Stops{})
	}
	built := m.Checkpoint()
	written.Reset()
	finish(m).Restore(built)
	once := written.String()
	finish(m)
	if got := written.String(); got != once+once || !strings.HasPrefix(once, "anone\nnote:") {
		t.Errorf("got %q", got)
	}
}
