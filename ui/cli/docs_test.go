package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// runExamples runs the lines that call a command of netrel, in order, and returns what they print. The explorer's need a terminal.
func runExamples(t *testing.T, folder, lines string) (printed string, ran int) {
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
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Errorf("%s%v\n%.500s", line, err, out)
		}
		printed, ran = printed+string(out), ran+1
	}
	return printed, ran
}

// followPage does what a reader would, in an empty folder. It saves each block that
// is headed "csv NAME", runs each "sh" block, and holds that to the "output" block after it.
func followPage(t *testing.T, page string) (ran int) {
	folder, printed := t.TempDir(), ""
	for _, block := range regexp.MustCompile("(?s)```(\\w+) ?(\\S*)\n(.*?)```").FindAllStringSubmatch(strings.ReplaceAll(page, "\r", ""), -1) {
		switch kind, name, body := block[1], block[2], block[3]; {
		case kind == "csv" && name != "":
			if err := os.WriteFile(filepath.Join(folder, name), []byte(body), 0o644); err != nil {
				t.Fatal(err)
			}
		case kind == "sh":
			var count int
			printed, count = runExamples(t, folder, body)
			ran += count
		case kind == "output":
			for line := range strings.Lines(body) {
				if !strings.Contains(printed, line) {
					t.Errorf("the manual has %q, which is not in:\n%s", line, printed)
				}
			}
		}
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
		ran += followPage(t, string(data))
	}
	if ran < 10 {
		t.Errorf("only %d examples were found in the manual", ran)
	}
	for _, cmd := range rootCommand().Commands() {
		if _, ran := runExamples(t, t.TempDir(), cmd.Example); ran == 0 && cmd.Name() != "learn" {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
}
