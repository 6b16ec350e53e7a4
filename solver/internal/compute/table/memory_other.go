//go:build !linux

package table

import "math"

func allocate(n int) (*store, error) { return &store{values: make([]float64, n)}, nil }

func installedMemory() float64 { return math.Inf(1) }
