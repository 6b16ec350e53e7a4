package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"netrel/internal/topology"
	"netrel/model"
)

// frames reports the time of one turn of the loop as a share of a 60 Hz frame.
func frames(b *testing.B) {
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(time.Second/60), "frames")
}

func benchNetworks() []string {
	sources := []string{"abilene", "harary:9,24", "dengiz-17"}
	if shared := os.Getenv("NETREL_SHARED"); shared != "" {
		sources = append(sources, filepath.Join(shared, "zoo", "Cogentco.gml"), filepath.Join(shared, "zoo", "Kdl.gml"),
			filepath.Join(shared, "inputs", "Cogentco-ducts.json"))
	}
	return sources
}

func measuringTerminals(o *Options) { o.File.Network.Measure = model.MeasureTerminals }

// BenchmarkToggle times a key press at 160×45, up to the frame with the new R and every s_e.
func BenchmarkToggle(b *testing.B) {
	for _, source := range benchNetworks() {
		if source == "dengiz-17" {
			continue // Its figures are estimates, which tighten for as long as they may.
		}
		b.Run(filepath.Base(source), func(b *testing.B) {
			u := start(b, source, measuringTerminals)
			u.resize(160, 45)
			for b.Loop() {
				u.press("space")
			}
			frames(b)
		})
	}
}

// BenchmarkToggleMeasuringSites is BenchmarkToggle with the sites as the measure.
// A network that has no core gets the one that the Sites view would propose.
func BenchmarkToggleMeasuringSites(b *testing.B) {
	for _, source := range benchNetworks() {
		if source == "dengiz-17" {
			continue
		}
		b.Run(filepath.Base(source), func(b *testing.B) {
			u := start(b, source, func(o *Options) {
				net := o.File.Network
				net.Measure = model.MeasureSites
				if topology.Core(net) == nil {
					net.Nodes[topology.ProposeCore(net)].Core = true
				}
			})
			u.resize(160, 45)
			for b.Loop() {
				u.press("space")
			}
			frames(b)
		})
	}
}

// BenchmarkToggleBetweenTwoTerminals is BenchmarkToggle on Cogentco with failing nodes and ducts, between its first and last nodes.
func BenchmarkToggleBetweenTwoTerminals(b *testing.B) {
	shared := os.Getenv("NETREL_SHARED")
	if shared == "" {
		b.Skip("NETREL_SHARED names no folder of networks")
	}
	u := start(b, filepath.Join(shared, "inputs", "Cogentco-ducts.json"), measuringTerminals)
	u.resize(160, 45)
	u.press("t enter end enter esc")
	for b.Loop() {
		u.press("space")
	}
	frames(b)
}

// BenchmarkRedraw times moving the cursor in each view at 160×45, with the frame after it.
func BenchmarkRedraw(b *testing.B) {
	for _, source := range benchNetworks() {
		u := start(b, source, func(o *Options) { o.TimeLimit = 2 * time.Second })
		u.resize(160, 45)
		for i, tab := range u.tabs {
			u.press(tabKey(i))
			b.Run(filepath.Base(source)+"/"+tab.name, func(b *testing.B) {
				for turn := 0; b.Loop(); turn++ {
					u.send(keyPress([]string{"down", "up"}[turn%2]))
				}
				frames(b)
			})
		}
	}
}

// BenchmarkToggleWithSites times a toggle on Cogentco with ducts, up to the frame of the Sites view that has every site's new downtime.
func BenchmarkToggleWithSites(b *testing.B) {
	shared := os.Getenv("NETREL_SHARED")
	if shared == "" {
		b.Skip("NETREL_SHARED names no folder of networks")
	}
	u := start(b, filepath.Join(shared, "inputs", "Cogentco-ducts.json"))
	u.resize(160, 45)
	u.press("6 e enter")
	for turn := 0; b.Loop(); turn++ {
		u.send(keyPress([]string{"u", "ctrl+r"}[turn%2]))
		u.await(func() bool { return strings.Contains(u.frame, "worst first · exact") })
	}
	frames(b)
}
