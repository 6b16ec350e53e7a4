package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
)

func evalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval NETWORK",
		Short: "Print the reliability of the current design",
		Long: `Print R, Q, nines, downtime a year and cost of the current design. The answer is
exact where that is in reach, and otherwise an estimate with a 99% interval.

R is the chance that the terminals are connected or, with --measure sites, the
mean chance that a customer reaches the core.

Outages a year follow from the sensitivities. They are printed for a network that
is small or has repair times, and for any with --sensitivity.`,
		Example: `  netrel eval abilene --sensitivity
  netrel eval abilene --off Seattle-Denver --cuts 5
  netrel eval abilene --node-p 0.9999 --mttr 8
  netrel eval backbone --measure sites --cuts 5
  netrel eval grid:8x8 --terminals 1,64 --json`,
	}
	var (
		o             solver.EvaluateOptions
		cuts, samples int
		sensitivity   bool
	)
	cmd.Flags().BoolVar(&sensitivity, "sensitivity", false, "add the sensitivity of each edge, node and group, and the outages a year")
	countFlag(cmd, &cuts, "cuts", "add the N minimal cuts that cause the most downtime")
	choiceFlag(cmd, &o.Method, "method", "how to answer", solver.MethodAuto, solver.MethodTable, solver.MethodExact, solver.MethodSample)
	countFlag(cmd, &samples, "samples", "stop an estimate after N samples, so that it can be repeated")
	return networkCommand(cmd, terminalsByDefault, func(c *call) (err error) {
		var weak []solver.Cut
		if cuts > 0 {
			// The cuts come first, since an estimate takes whatever time is left.
			if weak, err = solver.Cuts(c.ctx, c.net, cuts, c.options); err != nil {
				return err
			}
		}
		o.Options, o.Samples = c.options, int64(samples)
		// Sensitivities cost next to nothing in a small network. In a large one they are worked out only for a reason.
		small := len(c.net.Edges) <= 40
		risky := c.net.HasRisks() || len(c.net.Groups) > 0
		wantsOutages := !c.json && o.Method != solver.MethodSample && (small || o.Method == solver.MethodAuto && hasRepairTimes(c.net))
		o.Sensitivity = sensitivity || wantsOutages
		o.EveryPart = sensitivity && (risky || c.json && (small || len(c.net.Terminals) == 0))
		o.Progress = func(e solver.Evaluation) {
			c.progress("Q in %s after %s", interval(e), text.Plural(e.Samples, "sample"))
		}
		e, err := solver.Evaluate(c.ctx, c.net, o)
		if err != nil {
			return err
		}
		if sensitivity && len(e.Sensitivity) < len(c.net.Edges) {
			c.note("the sensitivities are out of reach for this network within the limits, and are left out")
		}
		if c.json {
			report := evalReport{designJSON: describeDesign(c.net, e), Core: measuredCore(c.net)}
			if cuts > 0 {
				report.Cuts = describeCuts(c.net, weak, e)
			}
			return printJSON(c.out, report)
		}
		c.printDesign(c.net, e)
		if sensitivity && len(e.Sensitivity) > 0 {
			c.printSensitivity(e)
			c.printRiskSensitivity(e)
		}
		if cuts > 0 {
			c.printCuts(weak, e)
		}
		return nil
	})
}

type evalReport struct {
	designJSON
	Core []string  `json:"core,omitzero"`
	Cuts []cutJSON `json:"cuts,omitzero"`
}

type cutJSON struct {
	Edges       []string `json:"edges"`
	Nodes       []string `json:"nodes"`
	Groups      []string `json:"groups"`
	Probability float64  `json:"probability"`
	// Loss is left out under the measure terminals, where it is always 1.
	Loss  float64 `json:"loss,omitzero"`
	Share float64 `json:"share"`
}

func describeCuts(net *model.Network, cuts []solver.Cut, e solver.Evaluation) []cutJSON {
	return lists.Map(cuts, func(cut solver.Cut) cutJSON {
		groups := lists.Map(cut.Groups, func(g int) string { return net.Groups[g].Name })
		described := cutJSON{
			Edges: edgeIDs(cut.Edges), Nodes: nodeIDs(net, cut.Nodes), Groups: groups,
			Probability: cut.Probability, Share: say.Share(cut, e),
		}
		if bySites(net) {
			described.Loss = cut.Loss
		}
		return described
	})
}

func (c *call) printSensitivity(e solver.Evaluation) {
	rows := [][]string{{"edge", "ends", "state", "p", "cost", "s_e", "worth a year"}}
	most := slices.Max(e.Sensitivity)
	if !e.Exact() {
		rows[0][5] = "s_e (estimate)"
	}
	for i, edge := range c.net.Edges {
		s := e.Sensitivity[i]
		// With the edge on, Q is lower by p·s_e than with it off.
		worth := say.Roughly(e.Exact()) + text.Downtime(max(0, edge.P.P()*s))
		rows = append(rows, []string{
			model.EdgeID(i), say.Ends(c.net, i), edgeState(c.net, i), say.P(edge.P), text.Cost(edge.Cost),
			text.Figure(s, 4), worth, sensitivityBar(s, most),
		})
	}
	c.printf("")
	printColumns(c.out, rows, 3, 4, 5, 6)
	c.printf("An edge is worth the downtime that it saves while on, or would save if switched on: p·s_e of a year.")
}

// printRiskSensitivity lists the nodes and groups whose sensitivity is known, if there are any.
func (c *call) printRiskSensitivity(e solver.Evaluation) {
	var risks []model.Part
	most := 0.0
	for _, part := range c.net.Parts() {
		if s, known := e.SensitivityOf(part); known && part.Kind != model.EdgeKind {
			risks, most = append(risks, part), max(most, s)
		}
	}
	if risks == nil {
		return
	}
	rows := [][]string{{"node or group", "state", "p", "mttr", "sensitivity"}}
	if !e.Exact() {
		rows[0][4] += " (estimate)"
	}
	for _, part := range risks {
		s, _ := e.SensitivityOf(part)
		state := "on"
		if c.net.Off(part) {
			state = "off"
		}
		rows = append(rows, []string{
			say.PartName(c.net, part), state, say.P(c.net.P(part)), text.Figure(c.net.RepairTime(part), 3) + " h",
			text.Figure(s, 4), sensitivityBar(s, most),
		})
	}
	c.printf("")
	printColumns(c.out, rows, 2, 3, 4)
}

func sensitivityBar(s, most float64) string {
	if most <= 0 {
		return ""
	}
	return strings.Repeat("#", int(max(0, 16*s/most)+0.5))
}

func edgeState(net *model.Network, e int) string {
	switch edge := net.Edges[e]; {
	case !net.Usable(e):
		return "candidate"
	case edge.Off:
		return "off"
	case edge.Fixed:
		return "fixed"
	}
	return "on"
}

func (c *call) printCuts(cuts []solver.Cut, e solver.Evaluation) {
	c.printf("")
	switch {
	case len(cuts) == 0 && bySites(c.net):
		c.printf("There are no cuts: nothing that can fail cuts off a customer who reaches the core now.")
		return
	case len(cuts) == 0:
		c.printf("There are no cuts: the terminals are apart already, or nothing that can fail parts them.")
		return
	}
	rows := [][]string{{"chance", "cuts off", "of Q", "edges that fail together"}}
	if c.net.HasRisks() {
		rows[0][3] = "parts that fail together"
	}
	for _, cut := range cuts {
		names := lists.Map(cut.Parts(), func(part model.Part) string { return say.PartName(c.net, part) })
		if len(names) == 1 && len(cut.Edges) == 1 {
			names[0] += " (a bridge)"
		}
		rows = append(rows, []string{
			text.Figure(cut.Probability, 3), text.Percent(cut.Loss), text.Percent(say.Share(cut, e)),
			strings.Join(names, ", "),
		})
	}
	if bySites(c.net) {
		printColumns(c.out, rows, 0, 1, 2)
		c.printf("A cut's share of Q is its chance × the share of all customers that it cuts off, over Q.")
		return
	}
	// Any cut of the terminals loses all, so its loss needs no column.
	for i, row := range rows {
		rows[i] = slices.Delete(row, 1, 2)
	}
	printColumns(c.out, rows, 0, 1)
}
