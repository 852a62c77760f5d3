package collector

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// hugeHeap is how much of the heap is to lie in huge pages. Only the part that is used takes any memory.
const hugeHeap = 640 << 20

// useHugePages has Linux give the heap its memory 2 MiB at a time. Otherwise a growing heap spends up to a third of
// its time on page faults. Most systems do that only on request, and Go has no way to ask. So this function asks for
// one large block, and frees the block untouched for the heap to use.
func useHugePages() {
	mode, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	if !bytes.Contains(mode, []byte("[madvise]")) || !canMap(2*hugeHeap) {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = unix.Madvise(make([]byte, hugeHeap), unix.MADV_HUGEPAGE) // if Linux refuses, the heap has its usual pages
	runtime.GC()
}

// canMap reports whether the process may have so much more address space. Go would crash if it were refused.
func canMap(size int) bool {
	block, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	return err == nil && unix.Munmap(block) == nil
}
