package graph

import "math/bits"

// A Modulus is a prime below 2^63, with exact arithmetic on the remainders that it leaves.
// The rules for R hold for remainders as they do for probabilities, which is how edge sets are counted.
type Modulus uint64

// MulAdd returns a·b + c.
func (m Modulus) MulAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	_, remainder := bits.Div64(high+carry, low, uint64(m))
	return remainder
}

// Mul returns a·b.
func (m Modulus) Mul(a, b uint64) uint64 { return m.MulAdd(a, b, 0) }

// Sub returns a − b.
func (m Modulus) Sub(a, b uint64) uint64 {
	if a < b {
		a += uint64(m)
	}
	return a - b
}

// Pow returns a^n.
func (m Modulus) Pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; a, n = m.Mul(a, a), n/2 {
		if n%2 == 1 {
			power = m.Mul(power, a)
		}
	}
	return power
}

// Inverse returns 1/a, by Fermat's little theorem.
func (m Modulus) Inverse(a uint64) uint64 { return m.Pow(a, uint64(m)-2) }
