package world

import (
	"slices"
	"strconv"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A problem says why a path cannot be read.
type problem uint8

const (
	none problem = iota
	missing
	denied
	unreadable
	isFolder
	notFolder
	outside
	special
	huge
	crowded
	tooMuch
	notHeld
)

var problemNames = strings.Fields(
	"none missing denied unreadable folder not-folder outside special huge crowded too-much not-held")

// MarshalText returns the name that a lesson stores.
func (p problem) MarshalText() ([]byte, error) { return []byte(problemNames[p]), nil }

// UnmarshalText reads the name that a lesson stores.
func (p *problem) UnmarshalText(name []byte) error {
	i := slices.Index(problemNames, string(name))
	if i < 0 {
		return words.New("project.no-problem", strconv.Quote(string(name)), strings.Join(problemNames, ", "))
	}
	*p = problem(i)
	return nil
}

// refusal words the problem of a path, or returns nil if there is none. A program can catch what it could catch in
// Mozart, but not what is paso's own doing: a handler would hide how to get past that.
func (p problem) refusal(path string) *ast.ReadFailure {
	if p == none {
		return nil
	}
	path = diag.Elide(path, 200)
	switch p {
	case missing:
		message, hint := words.New("project.missing", path), words.New("project.missing-hint")
		return &ast.ReadFailure{Message: message, Hint: hint, Errno: 2, ErrnoText: "No such file or directory"}
	case denied:
		return &ast.ReadFailure{Message: words.New("project.denied", path), Errno: 13, ErrnoText: "Permission denied"}
	case unreadable:
		return &ast.ReadFailure{Message: words.New("project.io-error", path), Errno: 5, ErrnoText: "Input/output error"}
	case isFolder:
		message, hint := words.New("project.folder", path), words.New("project.folder-hint")
		return &ast.ReadFailure{Message: message, Hint: hint, Errno: 21, ErrnoText: "Is a directory"}
	case notFolder:
		return &ast.ReadFailure{Message: words.New("project.not-folder", path), Errno: 20, ErrnoText: "Not a directory"}
	case outside:
		return &ast.ReadFailure{Message: words.New("project.outside", path), Hint: words.New("project.outside-hint")}
	case special:
		return &ast.ReadFailure{Message: words.New("project.special", path)}
	case huge:
		return &ast.ReadFailure{Message: words.New("project.huge", path, largestFile>>20), IsLimit: true}
	case crowded:
		return &ast.ReadFailure{Message: words.New("project.crowded", path, mostEntries), IsLimit: true}
	case tooMuch:
		return &ast.ReadFailure{Message: words.New("project.too-much", path, mostBytes>>20), IsLimit: true}
	default:
		return &ast.ReadFailure{Message: words.New("project.not-held", path), Hint: words.New("project.not-held-hint")}
	}
}
