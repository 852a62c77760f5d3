package lineedit

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
)

func TestPipedLinesLoseTheirEndings(t *testing.T) {
	r := &Reader{plain: bufio.NewReader(strings.NewReader("one\r\n\nlast"))}
	for _, want := range []string{"one", "", "last"} {
		if got, err := r.Read("> "); got != want || err != nil {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
	if _, err := r.Read("> "); !errors.Is(err, io.EOF) {
		t.Errorf("the input ended with %v", err)
	}
}
