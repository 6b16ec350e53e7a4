package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const squareCSV = "source,target,p,cost,owner\nA,B,0.9,10,us\nB,C,0.8,20,us\nC,D,0.95,30,them\nD,A,0.85,40,us\n"

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func content(name string) string {
	data, _ := os.ReadFile(name)
	return string(data)
}

func TestQuittingAsksWhileAnExportIsUnwritten(t *testing.T) {
	inFolderWith(t, nil)
	u := start(t, "triangle")
	u.press("E ctrl+u")
	for _, key := range append(strings.Split("map.svg", ""), "enter", "q") {
		u.send(keyPress(key))
	}
	u.sees("An export is not written yet")
	if u.press("esc"); u.quit || content("map.svg") == "" {
		t.Errorf("quit: %v, and the picture has %d bytes", u.quit, len(content("map.svg")))
	}
	if u.press("q"); !u.quit {
		t.Error("a finished export held up quitting")
	}
}

func TestQuittingAsksAfterEditsButNotAfterToggles(t *testing.T) {
	u := start(t, "triangle")
	if u.press("space q"); !u.quit {
		t.Error("a toggle held up quitting")
	}
	inFolderWith(t, nil)
	u = start(t, "triangle")
	u.press("+ q")
	u.sees("unsaved edits")
	if u.press("esc ctrl+c s"); u.quit {
		t.Error("quit before saving")
	}
	if u.press("enter"); !u.quit {
		t.Error("did not quit after saving")
	}
	start(t, "triangle.json").sees("R 0.944")
}

func TestAForeignFileIsNotOverwrittenWithoutAsking(t *testing.T) {
	inFolderWith(t, map[string]string{"square.csv": squareCSV})
	u := start(t, "square.csv")
	u.press("+ ctrl+s")
	u.sees("not in netrel's own format")
	u.press("enter enter")
	u.sees("Saved square.json")
	if content("square.csv") != squareCSV || u.env.Doc.Dirty() {
		t.Error("the foreign file changed, or the edits are not saved")
	}
	u.press("+ ctrl+s")
	u.sees("Saved square.json")

	theirs := content("square.json") + "\n"
	os.WriteFile("square.json", []byte(theirs), 0o644)
	u.press("+ ctrl+s")
	u.sees("has changed on disk")
	if u.press("esc"); content("square.json") != theirs {
		t.Error("the changed file was overwritten")
	}
}

func TestAFailedSaveKeepsTheFileAndTheWork(t *testing.T) {
	inFolderWith(t, nil)
	u := start(t, "triangle")
	u.press("ctrl+s enter")
	old := content("triangle.json")
	os.Chmod("triangle.json", 0o444)
	u.press("+ q s")
	u.sees("read-only", "R 0.944", "triangle*")
	if u.quit || content("triangle.json") != old {
		t.Error("the program quit, or the file changed")
	}
}

func TestOpeningPreviewsAndAFailureLeavesTheNetwork(t *testing.T) {
	inFolderWith(t, map[string]string{"bare.txt": "a b\nb c\n", "broken.csv": "source,target,p\na,b,7\n"})
	u := start(t, "triangle")
	u.press("o b r o")
	u.sees("broken.csv", `"7"`)
	u.press("enter")
	u.sees("broken.csv", "R 0.928")
	u.press("o b a r")
	u.sees("3 nodes, 2 edges")
	u.press("enter")
	u.sees("R 0.9801", "0.99")
	u.press("N")
	u.sees("From reading it", "0.99")
	u.press("esc o")
	u.answer("grid:2x2")
	u.sees("R 0.9477")
}

func TestExportAsksBeforeItReplacesAFile(t *testing.T) {
	inFolderWith(t, map[string]string{"triangle.svg": "old"})
	u := start(t, "triangle")
	u.press("E enter")
	u.sees("exists already")
	u.press("r E")
	u.answer("copy.graphml")
	if !strings.HasPrefix(content("triangle.svg"), "<svg") {
		t.Error("no picture was written")
	}
	start(t, "copy.graphml").sees("R 0.928")
}

func TestUnsavedEditsAreOfferedAtTheNextStart(t *testing.T) {
	state := t.TempDir()
	keep := func(o *Options) { o.StateDir = state }
	first := start(t, "triangle", keep)
	first.press("+")
	start(t, "triangle", keep).lacks("Unsaved edits") // They belong to a program that is still running.
	if first.press("ctrl+c ctrl+c"); !first.quit || first.close() != nil {
		t.Fatal("Ctrl+C twice did not leave")
	}

	later := start(t, "triangle", keep)
	later.sees("unsaved edits to triangle")
	later.press("esc q")
	later.close()

	u := start(t, "bridge", keep)
	u.sees("Unsaved edits to triangle were kept", "R 0.97848") // Another network's edits do not stand in the way.
	u.press("o enter r")
	u.sees("R 0.944", "triangle*")
	u.press("q d")
	u.close()
	if left, _ := filepath.Glob(filepath.Join(state, "*")); len(left) > 0 {
		t.Errorf("discarded edits left %v", left)
	}
}

func TestHostileLabelsStayTextInEveryView(t *testing.T) {
	inFolderWith(t, map[string]string{"odd.json": `{"nodes": [{"id": "=1+1"}, {"id": "<b>&\""}, {"id": "\u001b]0;x\u0007"}, {"id": "北京"}], "edges": [
		{"source": "=1+1", "target": "<b>&\"", "p": 0.9}, {"source": "<b>&\"", "target": "北京", "p": 0.9}, {"source": "北京", "target": "\u001b]0;x\u0007", "p": 0.9}]}`})
	u := start(t, "odd.json")
	u.sees("=1+1", `<b>&"`, "北京", "\ufffd]0;x\ufffd")
	for _, key := range strings.Fields("t w S i 2 3 4 5") {
		if u.press(key); strings.Contains(u.View().Content, "\x1b]") || strings.Contains(u.View().Content, "\a") {
			t.Errorf("a control reached the terminal after %s", key)
		}
	}
}
