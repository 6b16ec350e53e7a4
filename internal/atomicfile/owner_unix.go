//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// chown is a variable so that tests can make it refuse, as it does for most users.
var chown = (*os.File).Chown

// copyOwner gives a new file the owner and group of old, and reports whether it has them.
func copyOwner(file *os.File, old fs.FileInfo) bool {
	want, known := old.Sys().(*syscall.Stat_t)
	if !known || chown(file, int(want.Uid), int(want.Gid)) == nil {
		return true
	}
	// Some file systems refuse every change of owner, even one that changes nothing.
	info, err := file.Stat()
	if err != nil {
		return false
	}
	have := info.Sys().(*syscall.Stat_t)
	return have.Uid == want.Uid && have.Gid == want.Gid
}
