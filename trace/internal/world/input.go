package world

import (
	"errors"
	"io"
	"os"
	"sort"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// An input keeps standard input in the pieces in which it arrived, so every machine sees the same pieces.
type input struct {
	isGiven bool
	// canBeReadAgain means that the input is a regular file.
	canBeReadAgain bool
	// source is nil once the input has ended. If it did not end well, refusal says why.
	source  io.Reader
	refusal *ast.ReadFailure
	pieces  []string
	ends    []int // the offset at which each piece ends
	buffer  []byte
}

func newInput(settings Settings) (*input, error) {
	if settings.InputFile == "" {
		return &input{isGiven: settings.Input != nil, source: settings.Input}, nil
	}
	file, err := os.Open(settings.InputFile)
	if err != nil {
		return nil, words.New("project.bad-input", err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, largestFile+1))
	if err != nil {
		return nil, words.New("project.bad-input", err)
	} else if len(data) > largestFile {
		return nil, words.New("project.bad-input", huge.refusal(settings.InputFile).Message)
	}
	in := inputOf(string(data))
	if info, err := file.Stat(); err == nil {
		in.canBeReadAgain = info.Mode().IsRegular()
	}
	return in, nil
}

// inputOf returns an input that has arrived whole.
func inputOf(text string) *input {
	return &input{isGiven: true, pieces: []string{text}, ends: []int{len(text)}}
}

func (in *input) whole() string { return strings.Join(in.pieces, "") }

func (in *input) size() int {
	if in.ends == nil {
		return 0
	}
	return in.ends[len(in.ends)-1]
}

// from returns the rest of the piece that holds an offset, and waits for that piece if it has not arrived.
func (in *input) from(offset int) (string, *ast.ReadFailure) {
	for offset >= in.size() && in.source != nil {
		in.receive()
	}
	i := sort.SearchInts(in.ends, offset+1)
	if i == len(in.ends) {
		return "", in.refusal
	}
	return in.pieces[i][len(in.pieces[i])-(in.ends[i]-offset):], nil
}

func (in *input) receive() {
	if in.buffer == nil {
		in.buffer = make([]byte, largestPiece)
	}
	n, err := in.source.Read(in.buffer)
	if in.size()+n > largestFile {
		in.source, in.refusal = nil, huge.refusal("stdin")
		return
	}
	in.pieces, in.ends = append(in.pieces, string(in.buffer[:n])), append(in.ends, in.size()+n)
	if err != nil {
		in.source = nil
		if !errors.Is(err, io.EOF) {
			in.refusal = &ast.ReadFailure{Message: words.New("project.input-failed", err)}
		}
	}
}

// largestPiece is the most bytes of input that are asked for at once.
const largestPiece = 1 << 20
