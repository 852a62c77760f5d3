package words

import (
	"io/fs"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFullDiskIsKnownByWindowsCodes(t *testing.T) {
	for _, code := range []error{windows.ERROR_DISK_FULL, windows.ERROR_HANDLE_DISK_FULL} {
		got := Locale("es").Explain(&fs.PathError{Op: "write", Path: "a.paso", Err: code})
		if got != "a.paso: no queda espacio en el disco" {
			t.Errorf("%d is told as %q", code, got)
		}
	}
}
