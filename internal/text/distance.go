package text

// Distance writes so many km, as in "420 m" and "1.5 km".
func Distance(km float64) string {
	if km < 1 {
		return Figure(km*1000, 2) + " m"
	}
	return Figure(km, 2) + " km"
}
