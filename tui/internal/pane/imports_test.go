package pane

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A pane that could import these packages could run commands, or read the state of the other panes.
func TestPanesImportNothingThatActs(t *testing.T) {
	for _, path := range must[*build.Package](t)(build.ImportDir(".", 0)).Imports {
		isAllowed := slices.Contains([]string{"canvas", "listing", "picture", "scene", "widget"}, filepath.Base(path))
		if strings.Contains(path, "charmbracelet") || strings.HasPrefix(path, "paso/tui") && !isAllowed {
			t.Errorf("package pane imports %s", path)
		}
	}
}
