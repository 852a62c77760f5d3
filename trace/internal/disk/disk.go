// Package disk writes a file whole or not at all.
package disk

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// MayReplace reports whether a file is writable. Replace renames over the file, which would succeed even if the file
// were read-only. The mode is checked as well as opening the file, because the superuser can open any file.
func MayReplace(path string, mode fs.FileMode) bool {
	if mode.Perm()&0o222 == 0 {
		return false
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	return err == nil && file.Close() == nil
}

// Cause drops the operation and the path from an error of the file system, as the path may be of a temporary file.
func Cause(err error) error { return cmp.Or(errors.Unwrap(err), err) }

// Replace writes a file, which keeps its mode if it exists. After an error, the file is as it was.
func Replace(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), ".paso-"+rand.Text())
	if err := Create(temporary, data, path); err != nil {
		return err
	}
	err := os.Rename(temporary, path)
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
	}
	return err
}

// Create writes a file that does not exist yet. The file takes the mode of the file at the path model or, if there is
// none, the mode that the umask allows.
func Create(path string, data []byte, model string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if info, err := os.Stat(model); err == nil {
		_ = file.Chmod(info.Mode().Perm()) // some file systems have no modes
	}
	_, err = file.Write(data)
	err = cmp.Or(err, file.Sync(), file.Close())
	if err != nil {
		_ = os.Remove(path) // the first error is the one to report
	}
	return err
}
