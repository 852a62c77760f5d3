package survey

import (
	"bytes"
	"hash"
	"regexp"
	"slices"
)

// keptOutput is how many bytes of an outcome's output are shown. The whole output is compared.
const keptOutput = 32 << 10

// A transcript keeps the start of a run's output, and a digest of the whole.
type transcript struct {
	start  []byte
	isCut  bool
	digest hash.Hash
	// tail is the end of the output. It is not in the digest yet, because it may be the first half of "<Thread 3>".
	tail []byte
}

func (t *transcript) Write(text []byte) (int, error) {
	room := keptOutput - len(t.start)
	t.start, t.isCut = append(t.start, text[:min(room, len(text))]...), t.isCut || len(text) > room
	pending := slices.Concat(t.tail, text)
	settled := bytes.LastIndexByte(pending, '<')
	if settled < 0 || len(pending)-settled > longestThreadName {
		settled = len(pending)
	}
	t.tail = pending[settled:]
	_, err := t.digest.Write(threadName.ReplaceAll(pending[:settled], []byte("<Thread>")))
	return len(text), err
}

var threadName = regexp.MustCompile(`<Thread \d+>`)

const longestThreadName = len("<Thread 9223372036854775807>")

// sum returns the digest of the output with the numbers of threads left out. Nothing may be written afterwards.
func (t *transcript) sum() []byte {
	t.digest.Write(threadName.ReplaceAll(t.tail, []byte("<Thread>")))
	return t.digest.Sum(nil)
}
