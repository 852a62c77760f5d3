package survey

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"testing"

	"paso/trace/internal/plain"
	"paso/trace/testdata/fixture"
)

func surveyOf(ctx context.Context, t *testing.T, source string, request Request) (string, []error, error) {
	var out strings.Builder
	request.Count, request.Command = 40, func(seed int64) string { return fmt.Sprint("paso --seed ", seed) }
	endings, err := Run(ctx, plain.Runner{Out: &out}, fixture.Parse(t, "a.oz", source).Programs[0], request)
	return out.String(), endings, err
}

func TestEachOutcomeIsWrittenOnce(t *testing.T) {
	for _, c := range []struct {
		source, tally string
		endings       int
	}{
		{"declare X in thread X = 1 end {Show X + 1}", "1 outcome", 0},
		{"declare thread {Show a} end thread {Show b} end", "2 outcomes", 0},
		{"declare X in thread X = 1 end thread X = 2 end", "2 outcomes", 2},
	} {
		got, endings, err := surveyOf(t.Context(), t, c.source, Request{})
		if err != nil || !strings.HasSuffix(got, "\n\n"+c.tally+" in 40 schedules\n") || len(endings) != c.endings {
			t.Errorf("%s\n%s%v, %v", c.source, got, endings, err)
		}
	}
}

func TestAnInterruptedSurveyWritesWhatItHasFound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, _, err := surveyOf(ctx, t, "declare {Show a}", Request{Progress: func(seed, _ int64, _ int) {
		if seed == 3 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || !strings.HasSuffix(got, "1 outcome in 3 schedules\n") {
		t.Error(got, err)
	}
}

func TestADigestIgnoresThreadNumbersHoweverTheOutputIsSplit(t *testing.T) {
	digest := func(parts ...string) string {
		output := transcript{digest: sha256.New()}
		for _, part := range parts {
			if _, err := output.Write([]byte(part)); err != nil {
				t.Fatal(err)
			}
		}
		return string(output.sum())
	}
	const text = "a < <Thread 12> b"
	for i := range text {
		if digest(text[:i], text[i:]) != digest("a < <Thread 7> b") {
			t.Errorf("a split at %d changes the digest", i)
		}
	}
	if long := strings.Repeat("x", keptOutput); digest(long, "a") == digest(long, "b") {
		t.Error("the output past what is shown is not compared")
	}
}
