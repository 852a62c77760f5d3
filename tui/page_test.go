package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/trace"
)

// TestAThousandStopsTakeUnderTwoMegabytes logs the sizes that the manual gives.
func TestAThousandStopsTakeUnderTwoMegabytes(t *testing.T) {
	for _, path := range must[[]string](t)(filepath.Glob("testdata/page/*")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			// The noisy program changes all that is in view between one call and the next, so its page is the largest.
			isNoisy := strings.Contains(path, "noise")
			if !isNoisy && !*everyCase {
				t.Skip("only with -every-case")
			}
			s := trace.NewSession(must[*trace.Document](t)(trace.Open(path, nil)), 0, machine.Limits{})
			s.SetPublisher(new(Progress).Publisher(Options{}))
			if isNoisy {
				must[trace.Answer](t)(s.Do("pace calls", nil))
			}
			must[trace.Answer](t)(s.Do("forward 999", nil))
			page := filepath.Join(t.TempDir(), "page.html")
			answer := must[trace.Answer](t)(s.Export(page, s.Pace(), 0, s.Machine().Steps(), nil))
			bytes := must[os.FileInfo](t)(os.Stat(page)).Size()
			if t.Log(bytes, "bytes"); bytes >= 2_000_000 || !strings.Contains(answer.Lines[0], " 1000 stops") {
				t.Errorf("%s, in %d bytes", answer.Lines[0], bytes)
			}
		})
	}
}
