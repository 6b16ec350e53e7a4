package files

import (
	"os"

	"golang.org/x/sys/windows"
)

// lock takes an exclusive lock that lasts until the file is closed, or fails at once.
func lock(file *os.File) error {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{})
}
