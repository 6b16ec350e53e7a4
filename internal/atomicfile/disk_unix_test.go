//go:build unix

package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
)

func watchedFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "plan")
	if err := os.WriteFile(path, []byte("the old"), 0o664); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { syncFile, chown = (*os.File).Sync, (*os.File).Chown })
	return path
}

func writeShorter(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func contentOf(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func TestTheContentIsSyncedBeforeTheRenameAndTheFolderAfter(t *testing.T) {
	path := watchedFile(t)
	var synced []string
	syncFile = func(file *os.File) error {
		synced = append(synced, contentOf(file.Name())+" beside "+contentOf(path))
		return nil
	}
	if err := Write(path, writeShorter); err != nil || !slices.Equal(synced, []string{"new beside the old", " beside new"}) {
		t.Errorf("synced %q, %v", synced, err)
	}
}

func TestAFailedSyncLeavesTheOldFile(t *testing.T) {
	path := watchedFile(t)
	syncFile = func(*os.File) error { return syscall.EIO }
	err := Write(path, writeShorter)
	if left, _ := os.ReadDir(filepath.Dir(path)); err == nil || contentOf(path) != "the old" || len(left) != 1 {
		t.Errorf("the file holds %q and the folder %v: %v", contentOf(path), left, err)
	}
}

func TestAnotherUsersFileKeepsItsOwnerAndGroup(t *testing.T) {
	for _, mayGive := range []bool{true, false} {
		path := watchedFile(t)
		if os.Chown(path, 1234, 5678) != nil {
			t.Skip("only the superuser can make another user's file")
		}
		if !mayGive {
			chown = func(*os.File, int, int) error { return syscall.EPERM }
		}
		if err := Write(path, writeShorter); err != nil {
			t.Fatal(err)
		}
		info, _ := os.Stat(path)
		left, _ := os.ReadDir(filepath.Dir(path))
		if owner := info.Sys().(*syscall.Stat_t); owner.Uid != 1234 || owner.Gid != 5678 || contentOf(path) != "new" || len(left) != 1 {
			t.Errorf("%d:%d owns %q, in %v", owner.Uid, owner.Gid, contentOf(path), left)
		}
	}
}
