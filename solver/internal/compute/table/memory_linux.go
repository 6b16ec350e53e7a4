package table

import (
	"math"
	"runtime"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"

	"netrel/internal/text"
	"netrel/solver/internal/graph"
)

const hugePage = 2 << 20

// mappings counts the stores that are mapped.
var mappings atomic.Int64

// allocate maps a large table outside the Go heap. There it can ask for huge
// pages, which make the first touch several times cheaper, and its size does
// not lead the collector to let as much garbage again pile up beside it.
func allocate(n int) (*store, error) {
	if 8*n < 2*hugePage {
		return &store{values: make([]float64, n)}, nil
	}
	if mappings.Load() > 0 {
		runtime.GC() // It feels no pressure from tables that were dropped.
	}
	mapped, err := unix.Mmap(-1, 0, 8*n+hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil {
		return nil, graph.Refuse("the system did not grant the %s of the table (%v): use a method that needs no table", text.Bytes(8*float64(n)), err)
	}
	mappings.Add(1)
	aligned := mapped[-uintptr(unsafe.Pointer(&mapped[0]))%hugePage:][:8*n]
	_ = unix.Madvise(aligned, unix.MADV_HUGEPAGE) // Small pages serve too.

	s := &store{values: unsafe.Slice((*float64)(unsafe.Pointer(&aligned[0])), n)}
	cleanup := runtime.AddCleanup(s, unmap, mapped)
	s.release = func() {
		cleanup.Stop()
		s.values, s.release = nil, nil
		unmap(mapped)
	}
	return s, nil
}

func unmap(mapped []byte) {
	_ = unix.Munmap(mapped) // It fails only for what was never mapped.
	mappings.Add(-1)
}

func installedMemory() float64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return math.Inf(1)
	}
	return (float64(info.Totalram) + float64(info.Totalswap)) * float64(info.Unit)
}
