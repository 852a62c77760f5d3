package scan

import "sync/atomic"

// Memory is how many bytes a source may take on its way to running, or 0 to go by the Go runtime's limit.
var Memory atomic.Int64
