//go:build unix

package ui

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// stopUntilContinued stops the process group, and reports whether it was stopped and continued.
// Without job control the system discards the signal, and Bubble Tea's own Suspend would wait for ever.
func stopUntilContinued() bool {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if syscall.Kill(0, syscall.SIGTSTP) != nil {
		return false
	}
	// The wait comes in pieces, since one that spans the stop is over as soon as the process continues.
	for range 4 {
		select {
		case <-continued:
			return true
		case <-time.After(50 * time.Millisecond):
		}
	}
	return false
}
