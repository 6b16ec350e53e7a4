// Package remedy words the messages of solver and networks for the command line.
//
// Those packages know no flags. They name a setting as a Go program has it, such
// as Options.Memory or MethodSample, and every message passes through here before it is shown.
package remedy

import (
	"regexp"
	"strings"
)

var (
	setting   = regexp.MustCompile(`\b(Options\.|Method)([A-Z][A-Za-z]*)\b|raise the time limit`)
	wordStart = regexp.MustCompile(`([A-Za-z])([A-Z])`)
)

// irregular holds the flags that are not simply their field's name in lower case with dashes.
var irregular = map[string]string{
	"Options.Length":       "--p-from-length",
	"Options.MTTR":         "--mttr",
	"raise the time limit": "raise --time-limit",
}

// WithFlags returns the message with a flag for each setting that it names:
// Options.DefaultP becomes --default-p, and MethodSample becomes --method sample.
func WithFlags(message string) string {
	return setting.ReplaceAllStringFunc(message, func(name string) string {
		if flag, is := irregular[name]; is {
			return flag
		}
		if field, is := strings.CutPrefix(name, "Options."); is {
			return "--" + strings.ToLower(wordStart.ReplaceAllString(field, "$1-$2"))
		}
		return "--method " + strings.ToLower(strings.TrimPrefix(name, "Method"))
	})
}
