// Package atomicfile replaces a file so that, whatever happens meanwhile, its
// path holds either all of the old content or all of the new.
package atomicfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
)

// Write puts what write produces at path. It fills a temporary file in the same
// folder, syncs it and renames it over the old one. It follows symbolic links,
// keeps the old file's permissions, owner and group, and refuses a file that is
// read-only. On an error the old file is as it was, and no temporary file remains.
//
// Most users may not give a file to another. Another's file is therefore written
// over in place, once the temporary file is safe on the disk; should that fail, the error names it.
// A pipe or a device cannot be replaced, so it is written to directly.
func Write(path string, write func(io.Writer) error) error {
	if err := replace(path, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, explain(err))
	}
	return nil
}

// syncFile is a variable so that tests can watch it, and make it fail.
var syncFile = (*os.File).Sync

func replace(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("it is a folder; give the name of a file")
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only; make it writable, or choose another name")
	default:
		// Renaming needs no right to the file itself, so ask for that right by opening it.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer file.Close()
		if !old.Mode().IsRegular() {
			return fill(file, write)
		}
		file.Close() // Windows does not rename over an open file
	}
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	folder := filepath.Dir(target)
	temporary := filepath.Join(folder, fmt.Sprintf(".netrel-%x.tmp", rand.Uint64()))
	sameOwner, err := create(temporary, old, write)
	if err == nil && !sameOwner {
		if err := overwrite(target, temporary); err != nil {
			return fmt.Errorf("%v; the new content is whole in %s", explain(err), temporary)
		}
	} else if err == nil {
		err = os.Rename(temporary, target)
	}
	os.Remove(temporary) // after a rename there is nothing to remove
	if err != nil {
		return err
	}
	// Syncing the folder makes the rename last. Not every system can, and the content is safe without it.
	if dir, err := os.Open(folder); err == nil {
		syncFile(dir)
		dir.Close()
	}
	return nil
}

// create writes a new file to the disk, with the permissions of old unless
// that is nil. It reports whether the file could have old's owner and group too.
func create(path string, old fs.FileInfo, write func(io.Writer) error) (sameOwner bool, err error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return false, err
	}
	defer file.Close()
	sameOwner = old == nil || copyOwner(file, old)
	if old != nil {
		file.Chmod(mode) // undoes the umask; a file system without permissions may refuse
	}
	if err := fill(file, write); err != nil {
		return false, err
	}
	if err := syncFile(file); err != nil {
		return false, err
	}
	return sameOwner, file.Close()
}

// overwrite copies the file at from into the one at path, which so keeps its owner.
func overwrite(path, from string) error {
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	if _, err := file.Write(content); err != nil {
		return err
	}
	return cmp.Or(file.Truncate(int64(len(content))), syncFile(file), file.Close())
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// followLinks returns the path that a chain of links leads to, even if nothing is there yet.
func followLinks(path string) (string, error) {
	for range 40 {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		if path, err = os.Readlink(filepath.Join(folder, name)); err != nil {
			return filepath.Join(folder, name), nil
		}
		if !filepath.IsAbs(path) {
			// Join would cancel ".." against a folder that may itself be a link.
			path = folder + string(filepath.Separator) + path
		}
	}
	return "", errors.New("its symbolic links lead in a circle; choose another name")
}

// explain drops the temporary file's name from an error, and adds the remedy.
func explain(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	} else if link, ok := errors.AsType[*os.LinkError](err); ok {
		err = link.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%w; create its folder, or choose another", err)
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return fmt.Errorf("%w; choose a file and folder that you may write to", err)
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		return fmt.Errorf("%w; free some space, or choose another disk", err)
	}
	return err
}
