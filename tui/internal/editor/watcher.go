package editor

import (
	"os"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/loop"
)

// watchInterval is the time between looks at a file. One save can be several writes, so a file must also stay unchanged
// for this long before the save is reported.
const watchInterval = 80 * time.Millisecond

// A Watcher notices when files are saved. It polls their paths, because notifications follow a file that an editor has
// renamed away, and do not come at all from shared and network drives.
type Watcher struct {
	paths []string
	// folder is the working directory's path, and seen holds the state of each file as it was last reported.
	folder string
	seen   []os.FileInfo
	done   chan struct{}
}

// NewWatcher starts to watch some files. Only changes made after this call count as saves.
func NewWatcher(paths ...string) *Watcher {
	w := &Watcher{paths: paths, done: make(chan struct{})}
	// If Getwd fails, the only loss is that look cannot find a working directory that was removed and made again.
	w.folder, _ = os.Getwd()
	w.seen = w.look()
	return w
}

// Stop ends the watch. A nil watcher may be stopped.
func (w *Watcher) Stop() {
	if w != nil && !w.stopped() {
		close(w.done)
	}
}

func (w *Watcher) stopped() bool {
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}

// look returns the state of each file, or nil for a path that leads to no ordinary file.
func (w *Watcher) look() []os.FileInfo {
	// If the working directory was removed and made again, relative paths still lead into the removed folder.
	here, _ := os.Stat(".")
	if named, err := os.Stat(w.folder); err == nil && !os.SameFile(here, named) {
		_ = os.Chdir(w.folder) // if this fails, the next look tries again
	}
	infos := make([]os.FileInfo, len(w.paths))
	for i, path := range w.paths {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			infos[i] = info
		}
	}
	return infos
}

func unchanged(a, b os.FileInfo) bool {
	return a != nil && b != nil && os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

// OnSave calls the given function after each save, until the watcher is stopped.
func (w *Watcher) OnSave(saved func() tea.Cmd) tea.Cmd {
	return func() tea.Msg {
		if !w.awaitSave() {
			return nil
		}
		return loop.Callback(func() tea.Cmd {
			if w.stopped() {
				return nil
			}
			return tea.Batch(w.OnSave(saved), saved())
		})
	}
}

func (w *Watcher) awaitSave() bool {
	before := make([]os.FileInfo, len(w.paths))
	for !w.stopped() {
		time.Sleep(watchInterval)
		now := w.look()
		for i := range now {
			if unchanged(before[i], now[i]) && !unchanged(w.seen[i], now[i]) {
				w.seen[i] = now[i]
				return true
			}
		}
		before = now
	}
	return false
}

// Watches reports whether the watcher, which may be nil, has exactly these paths.
func (w *Watcher) Watches(paths []string) bool { return w != nil && slices.Equal(w.paths, paths) }
