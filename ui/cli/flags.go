package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/ui/internal/document/edit"
)

// A parsedFlag is a flag whose text goes through a function.
type parsedFlag struct {
	kind, text string
	parse      func(string) error
}

func (f *parsedFlag) String() string { return f.text }
func (f *parsedFlag) Type() string   { return f.kind }
func (f *parsedFlag) Set(s string) error {
	f.text = s
	return f.parse(s)
}

// choiceFlag adds a flag that takes one of a few words, the first by default.
func choiceFlag[T ~string](cmd *cobra.Command, into *T, name, usage string, choices ...T) {
	*into = choices[0]
	wordFlag(cmd, into, name, usage+": "+strings.Join(wordsOf(choices), ", "), choices...)
}

// wordFlag adds a flag that takes one of a few words, with *into as its default.
func wordFlag[T ~string](cmd *cobra.Command, into *T, name, usage string, choices ...T) {
	words := wordsOf(choices)
	cmd.Flags().Var(&parsedFlag{"word", string(*into), func(s string) error {
		if !slices.Contains(words, s) {
			return fmt.Errorf("it takes one of %s%s", strings.Join(words, ", "), text.DidYouMean(s, words))
		}
		*into = T(s)
		return nil
	}}, name, usage)
	cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func wordsOf[T ~string](choices []T) []string {
	return lists.Map(choices, func(choice T) string { return string(choice) })
}

// countFlag adds a flag that takes a whole number of 0 or more, with *into as its default.
func countFlag(cmd *cobra.Command, into *int, name, usage string) {
	cmd.Flags().Var(&parsedFlag{"N", strconv.Itoa(*into), func(s string) error {
		n, err := strconv.ParseFloat(s, 64)
		if err != nil || n < 0 || n > 1e15 || n != math.Trunc(n) {
			return errors.New("it takes a whole number, 0 or more")
		}
		*into = int(n)
		return nil
	}}, name, usage)
}

// distanceFlag adds a flag that takes a distance, and sets *km only if it is given.
func distanceFlag(cmd *cobra.Command, km *float64, name, usual, usage string) {
	cmd.Flags().Var(&parsedFlag{"DISTANCE", usual, func(s string) (err error) {
		*km, err = edit.ParseDistance(s)
		return err
	}}, name, usage)
}

// parseDuration reads a time such as 90s or 2m. A bare number is seconds.
func parseDuration(s string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(s, 64); err == nil {
		s += "s"
	}
	d, err := time.ParseDuration(s)
	if err != nil || d <= 0 {
		return 0, errors.New("it takes a time above zero, such as 30s, 5m or 1h")
	}
	return d, nil
}

// parseHours reads a time such as 4, 1.5h or 30m. A bare number is hours.
func parseHours(s string) (float64, error) {
	if hours, err := strconv.ParseFloat(s, 64); err == nil && hours > 0 && hours <= 1e9 {
		return hours, nil
	}
	if d, err := time.ParseDuration(s); err == nil && d > 0 {
		return d.Hours(), nil
	}
	return 0, errors.New("it takes hours above zero, such as 12, or a time such as 30m")
}

// parseSize reads a size such as 2GiB, 500MB or 8g. A bare number is bytes.
func parseSize(s string) (int64, error) {
	s = strings.ToLower(s)
	number := strings.TrimRight(s, "kmgtib ")
	unit, scale := strings.TrimSpace(s[len(number):]), 1.0
	if unit != "" && unit != "b" {
		power, base := float64(strings.IndexByte("kmgt", unit[0])+1), map[string]float64{"": 1024, "i": 1024, "ib": 1024, "b": 1000}[unit[1:]]
		scale = min(power, 1) * math.Pow(base, power)
	}
	size, err := strconv.ParseFloat(number, 64)
	if size *= scale; err != nil || !(size >= 1 && size < 1<<62) {
		return 0, errors.New("it takes a size above zero, such as 512MiB or 8GiB")
	}
	return int64(size), nil
}

func explainFlagError(cmd *cobra.Command, err error) error {
	unknown, is := errors.AsType[*pflag.NotExistError](err)
	if !is {
		return usageError{err}
	}
	if args := cmd.Flags().Args(); !cmd.HasParent() && len(args) > 1 {
		return arguments(cmd, args) // The command is mistyped, not the flag.
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return usagef("%w%s", err, text.DidYouMean("--"+unknown.GetSpecifiedName(), names))
}
