package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/nfp"

	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// A numberFormat is what the format of a cell adds to the meaning of its number.
type numberFormat struct {
	// percent shows 0.999 as 99.9%. duration shows a number of days as a time, and date as a day of the calendar.
	percent, duration, date bool
	// prefix and suffix are the text before and after the number.
	prefix, suffix string
	// digits is the width to which zeros pad the number.
	digits int
	// thousands counts the commas after the digits, each of which divides by 1,000.
	thousands int
}

// builtInFormat returns the format that has this id in every workbook (ECMA-376, part 1, 18.8.30).
func builtInFormat(id int) numberFormat {
	within := func(low, high int) bool { return id >= low && id <= high }
	return numberFormat{
		percent:  within(9, 10),
		duration: within(18, 21) || within(32, 33) || within(45, 47),
		date:     within(14, 17) || id == 22 || within(27, 31) || id == 36 || within(50, 58),
	}
}

// parseFormat reads the part of a format code that serves positive numbers.
func parseFormat(code string) (f numberFormat) {
	const longest = 255 // as in Excel
	if len(code) > 4*longest {
		return f
	}
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code)
	if len(sections) == 0 {
		return f
	}
	words, clock, whole := &f.prefix, "", true
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypePercent:
			f.percent = true
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			clock += strings.ToLower(token.TValue) + " "
			f.duration = f.duration || token.TType == nfp.TokenTypeElapsedDateTimes
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder, nfp.TokenTypeGeneral:
			if whole && token.TType == nfp.TokenTypeZeroPlaceHolder {
				f.digits += len(token.TValue)
			}
			words, f.thousands = &f.suffix, 0
		case nfp.TokenTypeDecimalPoint:
			whole = false
		case nfp.TokenTypeThousandsSeparator:
			f.thousands++
		case nfp.TokenTypeLiteral:
			if token.TValue == "," && f.suffix == "" {
				f.thousands++
			} else {
				*words += token.TValue
			}
		}
	}
	if clock != "" {
		f.duration = f.duration || strings.ContainsAny(clock, "hs") && !strings.Contains(clock, "y") && !strings.Contains(clock, "mmm")
		f.date = !f.duration
	}
	return f
}

// value writes x with all its digits, and with the unit that the format shows. Of a measure it keeps
// a unit that is not known, too, so that the value is refused and not read in another.
func (f numberFormat) value(x float64, measured bool) string {
	rounded := func(x float64) string { // to the 15 digits of a spreadsheet, so that 100 × 0.07 is 7
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
		return unambiguous(x)
	}
	unit := strings.TrimSpace(f.prefix + f.suffix)
	switch {
	case f.percent:
		return rounded(100*x) + "%"
	case f.duration:
		return rounded(24*x) + " h"
	case f.date && math.Abs(x) < 3e6:
		return time.Date(1899, time.December, 30+int(x), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	case interpret.IsUnit(unit) && f.thousands > 0:
		return rounded(x/math.Pow(1000, float64(f.thousands))) + " " + unit
	case interpret.IsUnit(unit):
		return unambiguous(x) + " " + unit
	case measured && strings.ContainsFunc(f.suffix, func(r rune) bool { return unicode.IsLetter(r) || r == '‰' }):
		return unambiguous(x) + " " + strings.TrimSpace(f.suffix)
	}
	return unambiguous(x)
}

// unambiguous writes x so that its point cannot be taken to set off thousands: 1.234 as 1.2340.
func unambiguous(x float64) string {
	written := syntax.Number(x)
	if _, fraction, _ := strings.Cut(written, "."); len(fraction) == 3 && math.Abs(x) >= 1 && math.Abs(x) < 1000 {
		return written + "0"
	}
	return written
}

// name returns a whole number as it is shown, such as 007 or N12, or "" if the format adds nothing that a name would have.
func (f numberFormat) name(x float64) string {
	if x != math.Trunc(x) || x < 0 || f.digits < 2 && f.prefix+f.suffix == "" {
		return ""
	}
	return strings.TrimSpace(fmt.Sprintf("%s%0*.0f%s", f.prefix, f.digits, x, f.suffix))
}
