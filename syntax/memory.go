package syntax

import "paso/syntax/internal/scan"

// SetMemoryLimit refuses from then on any source that is too large to read and run within so many bytes.
// Until it is called, the Go runtime's memory limit stands in.
func SetMemoryLimit(bytes int64) { scan.Memory.Store(bytes) }
