package graph

import (
	"errors"

	"netrel/internal/setting"
)

// Limits are the resources that a method may use. Its time comes with its context.
type Limits struct {
	// Memory is in bytes. Both fields are above zero.
	Memory  int64
	Threads int
}

// ErrLimit matches every error made by [Refuse].
var ErrLimit = errors.New("a limit was reached")

type refusal struct{ error }

func (r refusal) Unwrap() error      { return r.error }
func (refusal) Is(target error) bool { return target == ErrLimit }

// Refuse returns the error for work that does not fit the memory or the time.
// The message says what it would need and what serves instead.
func Refuse(format string, args ...any) error { return refusal{setting.Errorf(format, args...)} }
