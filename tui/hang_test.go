package tui

import (
	"strings"
	"testing"

	"github.com/muesli/termenv"
)

const (
	unclosedStream = `declare
proc {Countdown N ?Out}
   if N > 0 then Rest in Out = N|Rest {Countdown N-1 Rest} end
end
Xs = thread {Countdown 3} end
Count = thread {Length Xs} end
{Browse Count}`
	unansweredMessage = `declare
fun {Agent Handle} S in thread {ForAll S Handle} end {NewPort S} end
Log = {Agent Show}
Prices = {Agent proc {$ M}
   case M of price(bread P) then P = 2
   [] price(_ _) then skip end
end}
` + "\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n{Wait {Send Prices price(milk $)}}"
	deepBranch = `declare
X
thread
                              if 1 > 2 then X = 1 end
end
{Wait X}`
	cycle = "declare A B % Each of these waits for the other.\nthread A = B+1 end\nthread B = A+1 end\n{Browse A}"
)

func TestTheEndOfAHangMarksThePlaceToMend(t *testing.T) {
	for _, c := range []struct {
		text, keys string
		want       []string
	}{
		{unclosedStream, "c", []string{"warning[blocked]", "waiting for Rest", "! 3", "has no"}},
		{unclosedStream, "c left", []string{"not warning[blocked]", "not ! 3"}},
		{unclosedStream, "c y enter", []string{"Why", "would bind Count", "held Rest last"}},
		{unansweredMessage, "c", []string{"error[blocked]", "! 6", "1 other thread is idle"}},
		{unansweredMessage, "c", []string{"! look at 6:15", "! the procedure that got price(milk _)"}},
		{deepBranch, "c", []string{"! 4        if 1 > 2 then X = 1 end"}},
		{cycle, "c", []string{"◀ look here", "not look here ◀"}},
	} {
		d := start(t, Options{Document: source(t, "a.oz", c.text)}, defaultSize, termenv.Ascii)
		shows(t, d.press(strings.Fields(c.keys)...), c.want...)
	}
}
