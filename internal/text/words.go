package text

import (
	"fmt"
	"strconv"
	"strings"

	"netrel/model"
)

// List joins items as "a, b and c". Past the first most, it counts the rest.
func List(items []string, most int) string {
	switch {
	case len(items) > most+1:
		return fmt.Sprintf("%s and %s more", strings.Join(items[:most], ", "), Count(len(items)-most))
	case len(items) > 1:
		return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
	}
	return strings.Join(items, "")
}

// Plural returns a count with its noun, as in "1 edge" and "1,200 edges".
func Plural[T ~int | ~int64 | ~uint64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Count writes a whole number with commas between its thousands.
func Count[T ~int | ~int64 | ~uint64](n T) string { return Thousands(fmt.Sprint(n)) }

// Thousands puts commas into the whole part of a decimal number.
func Thousands(number string) string {
	whole, _, _ := strings.Cut(number, ".")
	for i := len(whole) - 3; i > 0 && number[i-1] != '-'; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}

// Bytes writes a size in binary units, as in "1.5 GiB".
func Bytes(size float64) string {
	for _, unit := range []string{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"} {
		if size < 1024 {
			return strings.TrimSuffix(strconv.FormatFloat(size, 'f', 1, 64), ".0") + " " + unit
		}
		size /= 1024
	}
	return "over 1,000 EiB"
}

// DidYouMean returns `; did you mean "x"?` for the name that is closest to a
// mistyped one, ready to end an error, or "" if none is close.
func DidYouMean(typed string, names []string) string {
	if name := model.ClosestName(typed, names); name != "" {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	return ""
}
