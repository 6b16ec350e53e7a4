//go:build !purego

package table

import "golang.org/x/sys/cpu"

func vectorKernels() []kernels {
	var all []kernels
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		all = append(all, kernels{"avx512", spreadAVX512, checkedExpand(expandAVX512), checkedMix(mix1AVX512, 1), checkedMix(mix3AVX512, 3)})
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		all = append(all, kernels{"avx2", spreadAVX2, checkedExpand(expandAVX2), checkedMix(mix1AVX2, 1), checkedMix(mix3AVX2, 3)})
	}
	return all
}

// checkedExpand and checkedMix make the bounds checks that assembly leaves out.
func checkedExpand(kernel func(*float64, *bitSet, *rowLookup, *float64)) func([]float64, *bitSet, *rowLookup, []weight) {
	return func(f []float64, joined *bitSet, rows *rowLookup, w []weight) {
		_, _ = f[leafSize-1], w[2]
		kernel(&f[0], joined, rows, &w[0].q)
	}
}

func checkedMix(kernel func(*float64, int, int, *float64), edges int) func([]float64, int, int, []weight) {
	return func(f []float64, stride, n int, w []weight) {
		_, _ = f[stride<<edges-stride+n-1], w[edges-1]
		kernel(&f[0], stride, n, &w[0].q)
	}
}
