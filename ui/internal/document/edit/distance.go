package edit

import (
	"errors"
	"strconv"
	"strings"
)

// ParseDistance reads a distance such as 50m, 1.5km or 300ft, and returns km. A bare number is metres.
func ParseDistance(typed string) (float64, error) {
	typed = strings.ToLower(strings.TrimSpace(typed))
	number := strings.TrimRight(typed, "abcdefghijklmnopqrstuvwxyz ")
	size := map[string]float64{"": 0.001, "m": 0.001, "km": 1, "ft": 0.0003048, "mi": 1.609344}[strings.TrimSpace(typed[len(number):])]
	x, err := strconv.ParseFloat(number, 64)
	if err != nil || size == 0 || !(x >= 0 && x*size <= 1000) {
		return 0, errors.New("it takes a distance of up to 1000km, such as 50m, 1.5km or 300ft")
	}
	const millimetre = 1e-6 // to the libraries, 0 means that no distance was given
	return max(x*size, millimetre), nil
}
