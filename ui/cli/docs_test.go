package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// runExamples runs the lines that call a command of netrel, in order, in an empty folder. The explorer's need a terminal.
func runExamples(t *testing.T, lines string) (ran int) {
	folder := t.TempDir()
	for line := range strings.Lines(lines) {
		words := strings.Fields(line)
		if len(words) < 2 || words[0] != "netrel" {
			continue
		}
		if cmd, _, _ := rootCommand().Find(words[1:2]); !cmd.HasParent() || cmd.Name() == "learn" {
			continue
		}
		ours, _, _ := strings.Cut(line, " | ") // What it is piped to need not be installed.
		cmd := exec.Command("sh", "-c", ours)
		cmd.Dir = folder
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s%v\n%.500s", line, err, out)
		}
		ran++
	}
	return ran
}

func TestTheExamplesOfTheManualAndOfHelpRun(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("the examples need a shell, and a few seconds")
	}
	top, _ := filepath.Glob("../../docs/*.md")
	methods, _ := filepath.Glob("../../docs/*/*.md")
	ran := 0
	for _, page := range append(append(top, methods...), "../../README.md") {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllString(string(data), -1)
		ran += runExamples(t, strings.Join(blocks, "\n"))
	}
	if ran < 10 {
		t.Errorf("only %d examples were found in the manual", ran)
	}
	for _, cmd := range rootCommand().Commands() {
		if runExamples(t, cmd.Example) == 0 && cmd.Name() != "learn" {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
}
