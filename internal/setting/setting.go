// Package setting lets an error or a note carry the settings that it names as data.
//
// Packages solver and networks know no flags. Their messages name a setting as a Go
// program has it, such as Options.Memory. The command line has [Word] write the same
// message with --memory. Text that only looks like a setting, such as a user's column, stays as it is.
package setting

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
)

// A Setting is something that the caller can choose, perhaps with a value for it.
type Setting struct {
	// Field is its name in Go, such as "DefaultP".
	Field string
	Value string
}

// The settings that are no field of an Options.
var (
	TimeLimit = Setting{Field: "TimeLimit"}
	Core      = Setting{Field: "Core"}
)

// Memory is the limit that most refusals name.
var Memory = Option("Memory")

// Option returns the setting for a field of a package's Options.
func Option(field string) Setting { return Setting{Field: field} }

// Method returns the choice of a method, by the word that names it, such as "sample".
func Method(word string) Setting { return Setting{"Method", word} }

// Measure returns the choice of a measure, by the word that names it, such as "sites".
func Measure(word string) Setting { return Setting{"Measure", word} }

// String names the setting as a Go program has it.
func (s Setting) String() string {
	switch s.Field {
	case TimeLimit.Field:
		return "the time limit"
	case Core.Field:
		return "Node.Core"
	case "Method", "Measure":
		return s.Field + strings.ToUpper(s.Value[:1]) + s.Value[1:]
	}
	return strings.TrimSpace("Options." + s.Field + " " + s.Value)
}

// A message is an error that keeps its arguments, so that it can be worded again.
type message struct {
	error
	format string
	args   []any
}

// Errorf is like [fmt.Errorf], for arguments among which may be a [Setting], or an error that names one.
func Errorf(format string, args ...any) error {
	return &message{fmt.Errorf(format, args...), format, args}
}

func (m *message) Unwrap() error { return errors.Unwrap(m.error) }

type cleaned struct{ error }

// Cleaned returns an error whose message is safe to print, however it is worded.
func Cleaned(err error) error { return cleaned{err} }

func (c cleaned) Error() string { return text.Clean(c.error.Error()) }

// Word returns the message of an error, with each setting in it as name writes it.
func Word(err error, name func(Setting) string) string {
	switch err := err.(type) {
	case *message:
		return err.word(name)
	case cleaned:
		return text.Clean(Word(err.error, name))
	}
	// Any other error holds the messages of those that it wraps.
	words := err.Error()
	for _, inner := range wrappedBy(err) {
		words = strings.Replace(words, inner.Error(), Word(inner, name), 1)
	}
	return words
}

func (m *message) word(name func(Setting) string) string {
	args := slices.Clone(m.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Setting:
			args[i] = name(arg)
		case error:
			args[i] = errors.New(Word(arg, name))
		}
	}
	return fmt.Errorf(m.format, args...).Error()
}

func wrappedBy(err error) []error {
	if joined, is := err.(interface{ Unwrap() []error }); is {
		return joined.Unwrap()
	}
	if inner := errors.Unwrap(err); inner != nil {
		return []error{inner}
	}
	return nil
}

// Names reports whether the message of an error names a setting.
func Names(err error, wanted Setting) bool {
	found := false
	Word(err, func(s Setting) string {
		found = found || s == wanted
		return ""
	})
	return found
}
