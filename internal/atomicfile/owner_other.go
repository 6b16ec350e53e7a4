//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// copyOwner has nothing to do where files have no user and group ids.
func copyOwner(*os.File, fs.FileInfo) bool { return true }
