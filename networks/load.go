package networks

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/builtin"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
)

// Load reads the file at source or, if there is none, makes the built-in network of that name.
func Load(source string, options Options) (File, error) {
	info, err := os.Stat(source)
	if err == nil && !info.IsDir() {
		return open(source, info, options)
	}
	net, badSize := builtin.Make(source)
	switch {
	case badSize != nil:
		return File{}, badSize
	case net != nil:
		rules, err := options.check()
		if err != nil {
			return File{}, err
		}
		if err := interpret.Override(net, rules); err != nil {
			return File{}, fmt.Errorf("%s: %w", net.Name, err)
		}
		file := File{Network: net}
		if err := options.finishMap(&file); err != nil {
			return File{}, fmt.Errorf("%s: %w", net.Name, err)
		}
		return file, nil
	case err == nil:
		return File{}, fmt.Errorf("%s is a folder: give a file in it", text.Clean(source))
	case errors.Is(err, fs.ErrPermission):
		return File{}, cannotRead(source, err)
	}
	hint := text.DidYouMean(source, namesLike(source))
	if hint == "" {
		hint = `; "netrel list" shows those that are built in`
	}
	return File{}, fmt.Errorf("no file or built-in network is named %q%s", source, hint)
}

// namesLike lists what the user may have meant by source: built-in networks, and the files beside it.
func namesLike(source string) []string {
	var names []string
	_, size, sized := strings.Cut(source, ":")
	for _, e := range builtin.Catalogue() {
		if kind, _, generator := strings.Cut(e.Name, ":"); generator && sized {
			names = append(names, kind+":"+size)
		} else {
			names = append(names, e.Example)
		}
	}
	folder, _ := filepath.Split(source)
	if dir, err := os.Open(folder + "."); err == nil {
		defer dir.Close()
		files, _ := dir.Readdirnames(2000)
		for _, file := range files {
			names = append(names, folder+file)
		}
	}
	return names
}

func open(path string, info fs.FileInfo, options Options) (File, error) {
	if info.Size() > limit.Bytes {
		return File{}, tooLarge(path)
	}
	file, err := os.Open(path)
	if err != nil {
		return File{}, cannotRead(path, err)
	}
	defer file.Close()
	return Read(file, path, options)
}
