//go:build !unix

package ui

// stopUntilContinued reports that this system has no job control.
func stopUntilContinued() bool { return false }
