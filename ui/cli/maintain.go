package cli

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

func maintainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "maintain NETWORK",
		Short: "Print what is left while each part is out of service",
		Long: `Take each edge that is on, and each node and group that can fail, out of service in
turn. Print the R that is left, who is cut off from the core, and what then becomes a
single point of failure. With --together, say whether some parts may be out at once.`,
		Example: `  netrel maintain abilene --core Chicago
  netrel maintain abilene --core Chicago --together Seattle-Denver --together e5`,
	}
	together := cmd.Flags().StringArray("together", nil, "take this `PART` out with the others so named: an edge, a node or a group (repeatable)")
	return networkCommand(cmd, terminalsByDefault, func(c *call) error {
		if len(*together) > 0 {
			return c.maintainTogether(*together)
		}
		list, err := solver.Maintain(c.ctx, c.net, c.options)
		if err != nil {
			return err
		}
		if !c.json {
			c.printMaintenance(list)
			return nil
		}
		all := maintainJSON{
			Measure: c.net.Measured(), Exact: true, Core: nodeIDs(c.net, topology.Core(c.net)), Parts: []partOutJSON{},
		}
		for _, m := range list {
			all.Exact = all.Exact && m.Exact()
			all.Parts = append(all.Parts, partOutJSON{describePart(c.net, m.Parts[0]), describeMaintenance(c.net, m)})
		}
		return printJSON(c.out, all)
	})
}

type maintainJSON struct {
	Measure model.Measure `json:"measure"`
	Exact   bool          `json:"exact"`
	Core    []string      `json:"core"`
	Parts   []partOutJSON `json:"parts"`
}

type partOutJSON struct {
	partJSON
	maintenanceJSON
}

type maintenanceJSON struct {
	Reliability   float64    `json:"reliability"`
	Unreliability float64    `json:"unreliability"`
	Exact         bool       `json:"exact"`
	Interval      []float64  `json:"unreliability_interval,omitzero"`
	CutOff        []string   `json:"cut_off"`
	SinglePoints  []partJSON `json:"single_points"`
}

func describeMaintenance(net *model.Network, m solver.Maintenance) maintenanceJSON {
	return maintenanceJSON{
		Reliability: m.Reliability, Unreliability: m.Unreliability, Exact: m.Exact(), Interval: intervalJSON(m.Evaluation),
		CutOff: nodeIDs(net, m.CutOff), SinglePoints: describeParts(net, m.SinglePoints),
	}
}

func (c *call) maintainTogether(names []string) error {
	parts, err := findAll(names, c.net.FindPart)
	if err != nil {
		return fmt.Errorf("--together: %w", err)
	}
	for _, part := range parts {
		if !slices.Contains(c.net.Parts(), part) {
			return fmt.Errorf("--together: %s is a candidate, or leads to one: name a part of the network as it is",
				say.PartName(c.net, part))
		}
	}
	m, err := solver.MaintainTogether(c.ctx, c.net, parts, c.options)
	if err != nil {
		return err
	}
	if c.json {
		return printJSON(c.out, struct {
			Measure  model.Measure `json:"measure"`
			Together []partJSON    `json:"together"`
			maintenanceJSON
		}{c.net.Measured(), describeParts(c.net, parts), describeMaintenance(c.net, m)})
	}
	c.printf("May %s be out at once?", say.PartNames(c.net, parts, len(parts)))
	c.printf("%s", sites.Verdict(c.net, m))
	printColumns(c.out, [][]string{
		{"R that is left", say.R(m.Evaluation)},
		{"cut off", cmp.Or(say.NodeNames(c.net, m.CutOff, len(m.CutOff)), "nobody")},
		{"new single points", cmp.Or(say.PartNames(c.net, m.SinglePoints, len(m.SinglePoints)), "none")},
	})
	c.printMeasure()
	return nil
}

func (c *call) printMaintenance(list []solver.Maintenance) {
	from := "from the other terminals; --core names a core"
	if core := topology.Core(c.net); core != nil {
		from = "from the core, " + say.NodeNames(c.net, core, 4)
	}
	c.printf("%s: %s out in turn, the most harmful first. Cut off means %s.",
		cmp.Or(c.net.Name, "network"), text.Plural(len(list), "part"), from)
	c.printMeasure()
	c.printf("")
	rows := [][]string{{"out of service", "R left", "cut off", "new single points of failure"}}
	for _, m := range sites.MostHarmfulFirst(c.net, list) {
		cutOff := cmp.Or(say.NodeNames(c.net, m.CutOff, 2), "-")
		if m.CutOff != nil && sites.HasCustomers(c.net) {
			cutOff += " (" + text.Cost(sites.CustomersCutOff(c.net, m)) + " customers)"
		}
		rows = append(rows, []string{
			say.PartName(c.net, m.Parts[0]), say.R(m.Evaluation), cutOff, cmp.Or(say.PartNames(c.net, m.SinglePoints, 2), "-"),
		})
	}
	printColumns(c.out, rows)
}
