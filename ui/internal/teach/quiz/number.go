package quiz

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// A number is what the learner typed: a decimal, which stands for anything that rounds to it, or a formula, which is exact.
type number struct {
	value    float64
	decimals int
}

const exactDecimals = 17

// isRounded reports whether n is x, to the decimals that it has. Only what is certain rounds to 1, and only what is impossible to 0.
func (n number) isRounded(x float64) bool {
	slack := carriedError(x)
	if n.value != 0 && n.value != 1 {
		slack += 0.5 * math.Pow10(-max(n.decimals, 2))
	}
	return math.Abs(n.value-x) <= slack
}

var errNoNumber = errors.New("that is no number or formula: type something like 0.85, or 1-0.3*0.5")

// readNumber reads a decimal, with a point or a comma, or a formula with + − * / ^ % and brackets.
func readNumber(typed string) (number, error) {
	typed = strings.NewReplacer(",", ".", "−", "-", "×", "*").Replace(strings.TrimSpace(typed))
	c := calculator{rest: typed}
	n := number{c.sum(), exactDecimals}
	if c.rest != "" || math.IsNaN(n.value) || math.IsInf(n.value, 0) {
		return n, errNoNumber
	}
	digits, isPercent := strings.CutSuffix(typed, "%")
	if strings.Trim(digits, "0123456789.") == "" {
		_, fraction, _ := strings.Cut(digits, ".")
		if n.decimals = len(fraction); isPercent {
			n.decimals += 2
		}
	}
	return n, nil
}

// A calculator evaluates a formula by recursive descent. What it cannot read is NaN.
type calculator struct{ rest string }

// take consumes a sign if it comes next.
func (c *calculator) take(sign string) (found bool) {
	c.rest, found = strings.CutPrefix(strings.TrimLeft(c.rest, " "), sign)
	return found
}

func (c *calculator) sum() float64 {
	for value := c.product(); ; {
		switch {
		case c.take("+"):
			value += c.product()
		case c.take("-"):
			value -= c.product()
		default:
			return value
		}
	}
}

func (c *calculator) product() float64 {
	for value := c.power(); ; {
		switch {
		case c.take("*"), strings.HasPrefix(c.rest, "("):
			value *= c.power()
		case c.take("/"):
			value /= c.power()
		default:
			return value
		}
	}
}

func (c *calculator) power() float64 {
	if c.take("-") {
		return -c.power()
	}
	value := c.operand()
	if c.take("%") {
		value /= 100
	}
	if c.take("^") {
		return math.Pow(value, c.power())
	}
	return value
}

func (c *calculator) operand() float64 {
	if c.take("(") {
		if value := c.sum(); c.take(")") {
			return value
		}
		return math.NaN()
	}
	// The longest start that is a number, such as 0.5 or 1e-6.
	for end := len(c.rest); end > 0; end-- {
		if value, err := strconv.ParseFloat(c.rest[:end], 64); err == nil {
			c.rest = c.rest[end:]
			return value
		}
	}
	return math.NaN()
}
