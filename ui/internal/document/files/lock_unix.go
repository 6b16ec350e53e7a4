//go:build unix

package files

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock takes an exclusive lock that lasts until the file is closed, or fails at once.
func lock(file *os.File) error { return unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) }
