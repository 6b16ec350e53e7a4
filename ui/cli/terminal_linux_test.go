package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// A terminal is a pseudo-terminal with a shell command running in it.
type terminal struct {
	t           *testing.T
	master, tty *os.File
	cmd         *exec.Cmd
	mu          sync.Mutex
	unread      string
}

func runInTerminal(t *testing.T, state, script string) *terminal {
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals here:", err)
	}
	var number int
	control, _ := master.SyscallConn()
	control.Control(func(fd uintptr) {
		unix.IoctlSetPointerInt(int(fd), unix.TIOCSPTLCK, 0)
		unix.IoctlSetWinsize(int(fd), unix.TIOCSWINSZ, &unix.Winsize{Col: 100, Row: 30})
		number, _ = unix.IoctlGetInt(int(fd), unix.TIOCGPTN)
	})
	tty, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	term := &terminal{t: t, master: master, tty: tty, cmd: exec.Command("sh", "-c", script)}
	term.cmd.Stdin, term.cmd.Stdout, term.cmd.Stderr = tty, tty, tty
	term.cmd.Env = append(os.Environ(), "TERM=xterm-256color", "NO_COLOR=1", "XDG_STATE_HOME="+state)
	term.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := term.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		term.cmd.Process.Kill()
		term.cmd.Wait()
		master.Close()
		tty.Close()
	})
	go func() {
		for buffer := make([]byte, 1<<16); ; {
			n, err := master.Read(buffer)
			term.mu.Lock()
			term.unread += string(buffer[:n])
			term.mu.Unlock()
			if err != nil {
				return
			}
		}
	}()
	return term
}

func (term *terminal) eventually(what string, holds func() bool) {
	term.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			term.t.Fatalf("%s never came", what)
		}
	}
}

// expect waits for some output, and forgets all up to it.
func (term *terminal) expect(want string) {
	term.t.Helper()
	term.eventually(fmt.Sprintf("%q", want), func() bool {
		term.mu.Lock()
		defer term.mu.Unlock()
		_, rest, found := strings.Cut(term.unread, want)
		if found {
			term.unread = rest
		}
		return found
	})
}

const leaveFullScreen = "\x1b[?1049l"

func (term *terminal) expectRestored() {
	term.t.Helper()
	term.expect(leaveFullScreen)
	term.eventually("line mode with echo", func() bool {
		mode, err := unix.IoctlGetTermios(int(term.tty.Fd()), unix.TCGETS)
		return err == nil && mode.Lflag&(unix.ECHO|unix.ICANON) == unix.ECHO|unix.ICANON
	})
}

func TestTheTerminalIsRestoredHoweverTheExplorerEnds(t *testing.T) {
	for _, signal := range []syscall.Signal{0, syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP, syscall.SIGQUIT} {
		term := runInTerminal(t, t.TempDir(), "exec netrel triangle")
		if term.expect("0.32"); signal == 0 {
			term.master.WriteString("q")
		} else {
			term.cmd.Process.Signal(signal)
		}
		term.expectRestored()
		if err := term.cmd.Wait(); err != nil {
			t.Errorf("%v: %v", signal, err)
		}
	}
}

func TestSuspendAndResume(t *testing.T) {
	term := runInTerminal(t, t.TempDir(), "set -m; netrel triangle; echo suspended; read line; fg; echo status $?")
	term.expect("0.32")
	term.master.WriteString("\x1a")
	term.expectRestored()
	term.expect("suspended")
	term.master.WriteString("\n")
	term.expect("0.32")
	term.master.WriteString("q")
	term.expect("status 0")
}

func TestEditsSurviveAKillAndAClosedTerminal(t *testing.T) {
	for _, end := range []func(*terminal){
		func(term *terminal) { term.cmd.Process.Kill() },
		func(term *terminal) { term.master.Close() },
	} {
		state := t.TempDir()
		term := runInTerminal(t, state, "exec netrel triangle")
		term.expect("0.32")
		term.master.WriteString("+")
		term.eventually("a draft", func() bool {
			drafts, _ := filepath.Glob(filepath.Join(state, "netrel", "drafts", "*.json"))
			return len(drafts) == 1
		})
		end(term)
		term.cmd.Wait()
		next := runInTerminal(t, state, "exec netrel triangle")
		next.expect("Unsaved")
		// The screen is redrawn only where it differs, so a saved file is the surer witness.
		saved := filepath.Join(t.TempDir(), "restored.json")
		next.master.WriteString("r\x13" + saved + "\r")
		next.eventually("the restored p", func() bool {
			data, _ := os.ReadFile(saved)
			return strings.Contains(string(data), "0.95")
		})
	}
}

func TestAClosedPipeEndsATableQuietly(t *testing.T) {
	out, err := exec.Command("sh", "-c", `netrel table abilene | { read a; read b; echo "$a"; echo "$b"; }`).CombinedOutput()
	if err != nil || strings.Count(string(out), "\n") != 2 {
		t.Errorf("%v: %q", err, out)
	}
}

func TestSuspendingWithoutJobControlSaysSoAndGoesOn(t *testing.T) {
	term := runInTerminal(t, t.TempDir(), "netrel triangle; echo status $?")
	term.expect("0.32")
	term.master.WriteString("\x1a")
	term.expect("suspended here")
	term.master.WriteString("q")
	term.expect("status 0")
}

func TestAPlainLocaleOrTerminalGetsASCII(t *testing.T) {
	for settings, corner := range map[string]string{"LANG=C": "+=", "LANG=C.UTF-8 TERM=dumb": "+=", "LANG=C LC_CTYPE=en_GB.utf8": "┏━"} {
		runInTerminal(t, t.TempDir(), "LC_ALL= LC_CTYPE= "+settings+" exec netrel triangle").expect(corner)
	}
}
