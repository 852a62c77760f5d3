//go:build unix

package terminal

import (
	"os"
	"testing"
)

// reads types each piece in turn, and returns what the read after each gives.
func reads(t *testing.T, pieces ...string) (got []string) {
	terminal, typist, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = terminal.Close(), typist.Close() }()
	keys, buffer := &wholeKeys{File: terminal}, make([]byte, 256)
	for _, piece := range pieces {
		must[int](t)(typist.WriteString(piece))
		got = append(got, string(buffer[:must[int](t)(keys.Read(buffer))]))
	}
	return got
}

func TestAKeyThatIsSplitArrivesWhole(t *testing.T) {
	for _, key := range []string{
		"\x1b[<65;20;10M", "\x1b[1;2C", "\x1bOP", "\x1b[[A", "\x1b[Ma\xe0!", "\x1b[200~", "€", "𝑥",
	} {
		for at := 1; at < len(key); at++ {
			if key[:at] == escape {
				continue // this is the Escape key, unless the rest is already on its way
			}
			if got := reads(t, "s"+key[:at], key[at:]+"s"); got[0] != "s" || got[1] != key+"s" {
				t.Errorf("%q, split at %d, was read as %q", key, at, got)
			}
		}
	}
}

func TestAnESCAtTheEndOfARead(t *testing.T) {
	if got := reads(t, escape); got[0] != escape {
		t.Errorf("the Escape key was read as %q", got)
	}
	filler := string(make([]byte, 253))
	for rest, want := range map[string]string{"[A": "\x1b[A", "s": "\x1b\x1bs"} {
		if got := reads(t, filler+escape+rest, ""); got[0] != filler || got[1] != want {
			t.Errorf("ESC and then %q was read as %q", rest, got[1])
		}
	}
}

func must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}
