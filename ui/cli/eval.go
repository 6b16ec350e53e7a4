package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/views/view"
)

func evalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval NETWORK",
		Short: "Print the reliability of the current design",
		Long: `Print R, Q, nines, downtime a year and cost of the current design. The answer is
exact where that is in reach, and otherwise an estimate with a 99% interval.`,
		Example: `  netrel eval abilene --sensitivity
  netrel eval abilene --off Seattle-Denver --cuts 5
  netrel eval grid:8x8 --terminals 1,64 --json`,
	}
	var (
		o             solver.EvaluateOptions
		cuts, samples int
	)
	cmd.Flags().BoolVar(&o.Sensitivity, "sensitivity", false, "add each edge's sensitivity s_e")
	countFlag(cmd, &cuts, "cuts", "add the N minimal cuts that are likeliest to fail")
	choiceFlag(cmd, &o.Method, "method", "how to answer", solver.MethodAuto, solver.MethodTable, solver.MethodExact, solver.MethodSample)
	countFlag(cmd, &samples, "samples", "stop an estimate after N samples, so that it can be repeated")
	return networkCommand(cmd, func(c *call) (err error) {
		var weak []solver.Cut
		if cuts > 0 {
			// The cuts come first, since an estimate takes whatever time is left.
			if weak, err = solver.Cuts(c.ctx, c.net, cuts, c.options); err != nil {
				return err
			}
		}
		o.Options, o.Samples = c.options, int64(samples)
		o.Progress = func(e solver.Evaluation) {
			c.progress("Q in %s after %s", interval(e), text.Plural(e.Samples, "sample"))
		}
		e, err := solver.Evaluate(c.ctx, c.net, o)
		if err != nil {
			return err
		}
		if o.Sensitivity && len(e.Sensitivity) < len(c.net.Edges) {
			c.note("the sensitivities are out of reach for this network within the limits, and are left out")
		}
		if c.json {
			report := evalReport{designJSON: describeDesign(c.net, e)}
			if cuts > 0 {
				report.Cuts = describeCuts(weak, e)
			}
			return printJSON(c.out, report)
		}
		c.printDesign(c.net, e)
		if len(e.Sensitivity) > 0 {
			c.printSensitivity(e)
		}
		if cuts > 0 {
			c.printCuts(weak, e)
		}
		return nil
	})
}

type evalReport struct {
	designJSON
	Cuts []cutJSON `json:"cuts,omitzero"`
}

type cutJSON struct {
	Edges       []string `json:"edges"`
	Probability float64  `json:"probability"`
	Share       float64  `json:"share"`
}

func share(cut solver.Cut, e solver.Evaluation) float64 {
	if cut.Probability >= e.Unreliability {
		return 1
	}
	return cut.Probability / e.Unreliability
}

func describeCuts(cuts []solver.Cut, e solver.Evaluation) []cutJSON {
	list := make([]cutJSON, len(cuts))
	for i, cut := range cuts {
		list[i] = cutJSON{edgeIDs(cut.Edges), cut.Probability, share(cut, e)}
	}
	return list
}

func (c *call) printSensitivity(e solver.Evaluation) {
	rows, most := [][]string{{"edge", "ends", "state", "p", "cost", "s_e"}}, slices.Max(e.Sensitivity)
	if !e.Exact() {
		rows[0][5] = "s_e (estimate)"
	}
	for i, edge := range c.net.Edges {
		bar := ""
		if most > 0 {
			bar = strings.Repeat("#", int(max(0, 16*e.Sensitivity[i]/most)+0.5))
		}
		rows = append(rows, []string{
			model.EdgeID(i), view.Ends(c.net, i), edgeState(c.net, i), view.P(edge.P), text.Cost(edge.Cost), text.Figure(e.Sensitivity[i], 4), bar,
		})
	}
	c.printf("")
	printColumns(c.out, rows, 3, 4, 5)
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
	if len(cuts) == 0 {
		c.printf("There are no cuts: the terminals are apart already, or nothing that can fail parts them.")
		return
	}
	rows := [][]string{{"chance", "of Q", "edges that fail together"}}
	for _, cut := range cuts {
		names := make([]string, len(cut.Edges))
		for i, edge := range cut.Edges {
			names[i] = model.EdgeID(edge) + " " + view.Ends(c.net, edge)
		}
		if len(names) == 1 {
			names[0] += " (a bridge)"
		}
		rows = append(rows, []string{text.Figure(cut.Probability, 3), text.Percent(share(cut, e)), strings.Join(names, ", ")})
	}
	printColumns(c.out, rows, 0, 1)
}
