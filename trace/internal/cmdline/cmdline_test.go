package cmdline

import (
	"errors"
	"math"
	"path/filepath"
	"testing"
)

func TestCutWord(t *testing.T) {
	for text, want := range map[string][2]string{
		"": {}, " step ": {"step", ""}, "mark\ta  b ": {"mark", "a  b"}, "p\u00a0X": {"p", "X"},
	} {
		if word, rest := CutWord(text); [2]string{word, rest} != want {
			t.Errorf("%q is cut into %q and %q", text, word, rest)
		}
	}
}

func TestCount(t *testing.T) {
	for text, want := range map[string]int64{"": 1, "0": 0, "12": 12, "99999999999999999999999": math.MaxInt64 / 2} {
		if got, err := Count(text); got != want || err != nil {
			t.Errorf("%q is read as %d, %v", text, got, err)
		}
	}
	for _, text := range []string{"-1", "two", "1 2", "1.5"} {
		if _, err := Count(text); !errors.Is(err, ErrUsage) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestOnlyALeadingTildeIsTheHomeFolder(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for path, want := range map[string]string{"~": home, "~/a": filepath.Join(home, "a"), "~a": "~a", "a/~": "a/~"} {
		if got := ExpandHome(path); got != want {
			t.Errorf("%s is expanded to %s", path, got)
		}
	}
}
