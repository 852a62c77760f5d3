package words

import "golang.org/x/sys/windows"

// Windows has its own codes for these failures, and never returns the Unix codes.
func init() {
	systemErrors = append(systemErrors, []struct {
		cause error
		id    ID
	}{
		{windows.ERROR_DISK_FULL, "common.disk-full"}, {windows.ERROR_HANDLE_DISK_FULL, "common.disk-full"},
		{windows.ERROR_WRITE_PROTECT, "common.read-only-disk"}, {windows.ERROR_DIRECTORY, "common.not-a-folder"},
	}...)
}
