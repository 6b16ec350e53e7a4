//go:build !amd64 || purego

package table

func vectorKernels() []kernels { return nil }
