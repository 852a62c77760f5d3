package system

import (
	"os"
	"testing"
)

func TestAClosedPipeIsKnownOnThisSystem(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal("there is no pipe")
	}
	defer func() { _ = writer.Close() }()
	if _, err := writer.WriteString("a"); !IsClosedPipe(err) {
		t.Errorf("%v is not taken for a closed pipe", err)
	}
}
