package interpret

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A numeral is a number as people write it, such as "$1,200.50" or "4,5 km".
type numeral struct {
	negative bool
	// digits runs from the first digit to the last, with whatever stands between them.
	digits string
	// unit is what stands before and after, in lower case.
	unit string
}

// A mark is the sign between a number's whole part and its fraction.
type mark byte

const (
	noMark mark = 0
	point  mark = '.'
	comma  mark = ','
)

func (m mark) other() mark { return point + comma - m }

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func allDigits(s string) bool { return strings.TrimFunc(s, isDigit) == "" }

// narrow turns the full-width digits and signs of East Asian keyboards into ASCII.
func narrow(cell string) string {
	return strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' {
			return r - '！' + '!'
		}
		return r
	}, cell)
}

// split takes a cell apart. It has no digits if the cell has none.
func split(cell string) numeral {
	cell = narrow(cell)
	first, last := strings.IndexFunc(cell, isDigit), strings.LastIndexFunc(cell, isDigit)
	if first < 0 {
		// Accountants write nothing to pay as "$ -".
		if unit := strings.ToLower(strings.Trim(cell, " -")); strings.Contains(cell, "-") && isCurrency(unit) {
			return numeral{digits: "0", unit: unit}
		}
		return numeral{}
	}
	if first > 0 && (cell[first-1] == '.' || cell[first-1] == ',') {
		if r, _ := utf8.DecodeLastRuneInString(cell[:first-1]); !unicode.IsLetter(r) {
			first--
		}
	}
	n := numeral{digits: cell[first : last+1]}
	before := strings.Map(func(r rune) rune {
		switch r {
		case '-', '−', '–':
			n.negative = true
		case '+':
		default:
			return r
		}
		return -1
	}, cell[:first])
	after := strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(cell[last+1:], ",-"), ".-"), ".")
	n.unit = strings.ToLower(strings.TrimSpace(before) + strings.TrimSpace(after))
	return n
}

// mark returns the decimal mark that the digits show by themselves. They are
// doubtful if they read both ways, as "1,200" does; the mark is then the one in them.
func (n numeral) mark() (m mark, doubtful bool) {
	i := strings.LastIndexAny(n.digits, ".,")
	if i < 0 {
		return noMark, false
	}
	m = mark(n.digits[i])
	whole, fraction := n.digits[:i], n.digits[i+1:]
	if strings.IndexByte(whole, byte(m)) >= 0 {
		return m.other(), false
	}
	return m, len(fraction) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' && allDigits(whole+fraction)
}

// value reads the numeral with this decimal mark. It is not ok unless the
// number is finite and its thousands, if they are set apart, are in their places.
func (n numeral) value(m mark) (x float64, ok bool) {
	if m != comma && !n.negative && strings.Trim(n.digits, "0123456789.") == "" {
		x, err := strconv.ParseFloat(n.digits, 64) // the usual case, with nothing to take out
		return x, err == nil && x <= 1e300
	}
	whole, fraction, marked := strings.Cut(n.digits, string(rune(max(m, comma))))
	groups := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune(".,'’", r) || unicode.IsSpace(r) })
	for i, group := range groups {
		least := 2 // as in the Indian 12,34,567
		if i == 0 {
			least = 1
		} else if i == len(groups)-1 {
			least = 3
		}
		if len(groups) > 1 && (len(group) < least || len(group) > 3 || !allDigits(group) || whole[0] == '0') {
			return 0, false
		}
	}
	plain := strings.Join(groups, "")
	if marked {
		plain += "." + fraction
	}
	x, err := strconv.ParseFloat(plain, 64)
	if n.negative && x != 0 {
		x = -x
	}
	return x, err == nil && !strings.ContainsAny(plain, "xX_") && math.Abs(x) <= 1e300
}

// Number reads a cell that is a number, with or without a unit. A lone point or
// comma in it is taken as the decimal mark.
func Number(cell string) (x float64, ok bool) {
	n := split(cell)
	if n.digits == "" || n.unit != "" && !isPercent(n.unit) && !isCurrency(n.unit) && n.unit != "km" {
		return 0, false
	}
	m, _ := n.mark()
	return n.value(m)
}

// IsMeasured reports whether a cell is a number, a space and a unit of length or time, as "12 mi" is. "3d" is more likely a name.
func IsMeasured(cell string) bool {
	if cell == "" || !isDigit(rune(cell[0])) || !strings.Contains(cell, " ") {
		return false
	}
	n := split(cell)
	m, _ := n.mark()
	_, ok := n.value(m)
	return ok && (kilometres(n.unit) > 0 || hours(n.unit) > 0)
}

// IsUnit reports whether a word is a unit of length, time or money, or a per cent.
func IsUnit(word string) bool {
	word = strings.ToLower(word)
	return isPercent(word) || isCurrency(word) || kilometres(word) > 0 || hours(word) > 0 || word == "nines"
}

// HasDecimalComma reports whether a cell is a number whose comma can only be its decimal mark.
func HasDecimalComma(cell string) bool {
	if !strings.Contains(cell, ",") {
		return false
	}
	m, doubtful := split(cell).mark()
	_, ok := Number(cell)
	return ok && m == comma && !doubtful
}

// Blank reports whether a cell says that it has no value.
func Blank(cell string) bool {
	const longest = len("unknown")
	cell = strings.TrimSpace(cell)
	if len(cell) > longest || cell != "" && isDigit(rune(cell[0])) {
		return false
	}
	return cell == "" || oneOf(strings.ToLower(cell), `- -- – — ? na n/a n.a. #n/a null none nil \n unknown tbd`)
}

// truth reads yes or no.
func truth(cell string) (value, ok bool) {
	word := strings.ToLower(strings.TrimSpace(cell))
	value = oneOf(word, "true 1 yes y t on x 1.0 1,0 ✓ ✔ wahr ja vrai oui sí si verdadero")
	return value, value || oneOf(word, "false 0 no n f off 0.0 0,0 falsch nein faux non falso")
}
