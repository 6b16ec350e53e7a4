package table

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"testing"
)

// resident returns a figure of /proc/self/status in bytes.
func resident(b *testing.B, field string) (size float64) {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		b.Skip(err)
	}
	_, rest, _ := strings.Cut(string(status), field+":")
	if _, err := fmt.Sscan(rest, &size); err != nil {
		b.Skip(err)
	}
	return 1024 * size
}

// BenchmarkPeakMemory reports how far a first build raises the peak of resident memory, over 8·2^m bytes.
func BenchmarkPeakMemory(b *testing.B) {
	for _, m := range []int{24, 26} {
		b.Run(fmt.Sprintf("m=%d", m), func(b *testing.B) {
			debug.FreeOSMemory()
			if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
				b.Skip("the peak cannot be reset:", err)
			}
			base := resident(b, "VmRSS")
			for b.Loop() {
				mustBuild(b, mesh(10, m)).Free()
			}
			b.ReportMetric((resident(b, "VmHWM")-base)/float64(int(8)<<m), "peak/table")
		})
	}
}
