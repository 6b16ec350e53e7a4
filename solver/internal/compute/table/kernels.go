package table

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../stubs_amd64.go -pkg table

// A leaf is the block of designs that differ only in the first leafEdges
// edges. Its 32 KiB stay in the first-level cache while it is built.
const (
	leafEdges = 12
	leafSize  = 1 << leafEdges
	leafWords = leafSize / 64
)

// A bitSet has one bit for each design of a leaf.
type bitSet = [leafWords]uint64

// A rowLookup turns the eight bits that say which designs of the first three
// edges join the terminals into those designs' values, with the three mixed in.
type rowLookup = [256][8]float64

// A weight holds an edge's chances to fail and to work. To mix an edge in is to
// set f(x) = q·f(x − e) + p·f(x) for each design x that holds it.
type weight struct{ q, p float64 }

// weightOf keeps the smaller of p and q, and makes the two add up to exactly 1, so that Q = 1 stays exact.
func weightOf(p, q float64) weight {
	if p < q {
		return weight{1 - p, p}
	}
	return weight{q, 1 - q}
}

// kernels are the inner loops of a build, in one instruction set.
type kernels struct {
	name string
	// spread gives u and v each other's bits within holds, and reports whether that changed any.
	spread func(u, v, holds *bitSet) bool
	// expand fills a leaf from its bits, with the first six edges mixed in. w starts at the fourth.
	expand func(f []float64, joined *bitSet, rows *rowLookup, w []weight)
	// mix1 and mix3 mix in one and three edges. They take f as two or eight rows
	// that start stride apart, and work on the first n columns, a multiple of 8.
	mix1, mix3 func(f []float64, stride, n int, w []weight)
}

var plain = kernels{"plain", spreadPlain, expandPlain, mix1Plain, mix3Plain}

// supported lists the kernels that this CPU can run, fastest first.
func supported() []kernels { return append(vectorKernels(), plain) }

func spreadPlain(u, v, holds *bitSet) bool {
	var changed uint64
	for i, held := range holds {
		crossing := (u[i] ^ v[i]) & held
		u[i] |= crossing
		v[i] |= crossing
		changed |= crossing
	}
	return changed != 0
}

func expandPlain(f []float64, joined *bitSet, rows *rowLookup, w []weight) {
	for i, word := range joined {
		block := f[64*i : 64*i+64]
		for row := range 8 {
			*(*[8]float64)(block[8*row:]) = rows[uint8(word>>(8*row))]
		}
		mix3Plain(block, 8, 8, w)
	}
}

func mix1Plain(f []float64, stride, n int, w []weight) {
	with, e := f[stride:][:n], w[0]
	for i, without := range f[:n] {
		with[i] = e.mix(without, with[i])
	}
}

func mix3Plain(f []float64, stride, n int, w []weight) {
	r0, r1, r2, r3 := f[:n], f[stride:][:n], f[2*stride:][:n], f[3*stride:][:n]
	r4, r5, r6, r7 := f[4*stride:][:n], f[5*stride:][:n], f[6*stride:][:n], f[7*stride:][:n]
	a, b, c := w[0], w[1], w[2]
	for i, f0 := range r0 {
		f2, f4, f6 := r2[i], r4[i], r6[i]
		f1, f3, f5, f7 := a.mix(f0, r1[i]), a.mix(f2, r3[i]), a.mix(f4, r5[i]), a.mix(f6, r7[i])
		f2, f3, f6, f7 = b.mix(f0, f2), b.mix(f1, f3), b.mix(f4, f6), b.mix(f5, f7)
		r1[i], r2[i], r3[i] = f1, f2, f3
		r4[i], r5[i], r6[i], r7[i] = c.mix(f0, f4), c.mix(f1, f5), c.mix(f2, f6), c.mix(f3, f7)
	}
}

func (w weight) mix(without, with float64) float64 { return w.q*without + w.p*with }
