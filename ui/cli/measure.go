package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/explain/say"
)

// A measureRule says how a command comes by its measure.
type measureRule int

const (
	// terminalsByDefault takes --measure, else the file's measure, else terminals.
	terminalsByDefault measureRule = iota
	// sitesByDefault takes --measure, else the file's measure, else sites if there is a core.
	sitesByDefault
	// terminalsOnly is for a command that serves no other measure.
	terminalsOnly
	// eachSite is for a command whose figures are the same under every measure.
	eachSite
)

// addMeasureFlag adds --measure, if the command's rule leaves a choice.
func (in *input) addMeasureFlag(cmd *cobra.Command) {
	usual, hasChoice := map[measureRule]string{
		terminalsByDefault: "terminals",
		sitesByDefault:     "sites if there is a core",
	}[in.rule]
	if !hasChoice {
		return
	}
	usage := "what R is about: terminals, or sites that reach the core (default the file's, else " + usual + ")"
	wordFlag(cmd, &in.measure, "measure", usage, model.MeasureTerminals, model.MeasureSites)
}

// chooseMeasure gives the network the measure that the command's rule takes.
func (in *input) chooseMeasure(file *networks.File) {
	net := file.Network
	switch {
	case in.measure != "":
		net.Measure = in.measure
	case in.rule == sitesByDefault && net.Measure == "":
		net.Measure = model.MeasureAuto
	case in.rule == terminalsOnly && bySites(net):
		net.Measure = model.MeasureTerminals
		file.Notes = append(file.Notes, fmt.Sprintf(
			"the file's measure is sites, but %s serves only terminals: here R is the chance that %s",
			in.cmd.Name(), say.Measure(net)))
	}
	if bySites(net) && in.rule != eachSite && in.given("terminals") {
		file.Notes = append(file.Notes, "--terminals plays no part in the measure sites: add --measure terminals")
	}
}

func bySites(net *model.Network) bool { return net.Measured() == model.MeasureSites }

// checkCore returns an error if the measure needs a core, and the network has none.
func checkCore(net *model.Network) error {
	if !bySites(net) || topology.Core(net) != nil {
		return nil
	}
	return fmt.Errorf("the measure is sites, but %w. --measure terminals needs no core", noCore(net))
}

// meaningOfR says in words what R is under the measure sites.
func meaningOfR(net *model.Network) string { return "the mean chance that " + say.Measure(net) }

// printMeasure prints a line that says what R is, unless it is the usual reliability of the terminals.
func (c *call) printMeasure() {
	if bySites(c.net) {
		c.printf("R is %s.", meaningOfR(c.net))
	}
}

// noteMeasure is [call.printMeasure] for a format that has no place for words, such as CSV.
func (c *call) noteMeasure() {
	if bySites(c.net) {
		c.note("reliability is %s", meaningOfR(c.net))
	}
}

// measuredCore returns the ids of the core if the measure depends on it, and else nil.
func measuredCore(net *model.Network) []string {
	if !bySites(net) {
		return nil
	}
	return nodeIDs(net, topology.Core(net))
}

// cutOffNote returns a note if the current design fails the measure even while every part works.
func cutOffNote(net *model.Network) []string {
	if bySites(net) {
		return sitesCutOffNote(net)
	}
	if down := terminalsOutOfService(net); down != nil {
		const note = "a terminal is out of service, so R = 0: %s. --terminals names the nodes that still count"
		return []string{fmt.Sprintf(note, say.NodeNames(net, down, 8))}
	}
	apart := topology.CutOff(net)
	if apart == nil {
		return nil
	}
	advice := "--largest-component keeps only the largest part"
	if topology.CutOff(withEveryEdgeOn(net)) == nil {
		advice = "--on switches on edges that join them " +
			"(--largest-component is for networks that are apart with every edge on)"
	}
	const note = "the terminals are not connected, so R = 0. Cut off: %s. %s"
	return []string{fmt.Sprintf(note, say.NodeNames(net, apart, 8), advice)}
}

func sitesCutOffNote(net *model.Network) []string {
	hasCustomers := func(node model.Node) bool { return node.Present() && node.Weight() > 0 }
	if !slices.ContainsFunc(net.Nodes, hasCustomers) {
		return []string{"every site has 0 customers, so no failure costs anything, and R = 1: give some, or leave the column out"}
	}
	cutOff := topology.CutOff(net)
	if cutOff == nil || topology.Core(net) == nil {
		return nil
	}
	note := "these sites are out of service or reach no core node, and count as down all year: " +
		say.NodeNames(net, cutOff, 8)
	inLargest := topology.LargestComponent(net)
	switch {
	case len(topology.CutOff(withEveryEdgeOn(net))) < len(cutOff):
		note += ". --on switches on edges that reach them"
	case slices.ContainsFunc(cutOff, func(v int) bool { return !inLargest[v] }):
		note += ". --largest-component keeps only the largest part"
	}
	return []string{note}
}

func withEveryEdgeOn(net *model.Network) *model.Network {
	return net.WithDesign(slices.Repeat(model.Design{true}, len(net.Edges)))
}
