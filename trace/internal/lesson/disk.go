package lesson

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"paso/syntax"
	"paso/syntax/words"
	"paso/trace/internal/disk"
)

// This file writes a lesson without losing what was there.

// HasExtension reports whether a file's name is that of a lesson.
func HasExtension(name string) bool { return strings.EqualFold(filepath.Ext(name), Extension) }

// Stem returns a path without its extension.
func Stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// FreePath returns the first of stem.paso, stem-2.paso and so on that is not taken.
func FreePath(stem string) string {
	return freeName(stem, func(name string) bool {
		_, err := os.Lstat(name + Extension)
		return err == nil
	}) + Extension
}

func freeName(wanted string, taken func(string) bool) string {
	name := wanted
	for n := 2; taken(name); n++ {
		name = fmt.Sprintf("%s-%d", wanted, n)
	}
	return name
}

// An Existing is the lesson in a file that is about to be replaced.
type Existing struct {
	*Lesson
	data []byte
}

// ReadExisting returns the lesson at a path, or nil if there is no file. It returns an error for a file that must not
// be replaced, because the file is read-only or is not a lesson.
func ReadExisting(path string) (*Existing, error) {
	if _, err := os.Lstat(path); err != nil {
		return nil, nil // if the path cannot be written, Write reports why
	}
	notLesson := words.New("lesson.occupied", path)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, notLesson
	}
	data, err := syntax.ReadFile(path)
	if err != nil {
		return nil, notLesson
	}
	l, err := decode(path, data)
	if err != nil {
		return nil, notLesson
	}
	if !disk.MayReplace(path, info.Mode()) {
		return nil, words.New("lesson.read-only", path)
	}
	return &Existing{l, data}, nil
}

func checkOpens(path string, data []byte) error {
	data, err := syntax.Read(path, bytes.NewReader(data))
	if err == nil {
		_, _, err = Read(path, data)
	}
	return err
}

// BackUp copies the lesson that is at path to a free name beside it.
func (old *Existing) BackUp(path string) (kept string, err error) {
	kept = FreePath(Stem(path) + "-old")
	if err := disk.Create(kept, old.data, path); err != nil {
		return "", words.New("lesson.cannot-keep", path, kept, disk.Cause(err))
	}
	return kept, nil
}

// Write puts a lesson's text in a file, whole or not at all.
func Write(path string, text []byte) error {
	if err := disk.Replace(path, text); err != nil {
		return words.New("lesson.cannot-write", path, disk.Cause(err))
	}
	return nil
}
