package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
)

func pathsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "paths NETWORK",
		Short: "List the minimal paths and cuts, and the bounds they give",
		Long: `List the minimal path sets (edges that connect the terminals, with none to spare) and the minimal
cut sets (edges whose failure parts them, with none to spare), and the Esary–Proschan bounds on R.
Past --max-sets of either kind, the other kind is still printed with its bound, and the exit status is 1.`,
		Example: `  netrel paths bridge
  netrel paths abilene --terminals Seattle,Atlanta --json`,
	}
	o := solver.PathsOptions{MaxSets: 10_000}
	countFlag(cmd, &o.MaxSets, "max-sets", "list at most N paths, and N cuts")
	return networkCommand(cmd, terminalsOnly, func(c *call) error {
		if o.Options = c.options; o.MaxSets == 0 {
			return usagef("--max-sets takes a number from 1 up")
		}
		paths, cuts, err := solver.Paths(c.ctx, c.net, o)
		if err != nil {
			return err
		}
		if c.json {
			err = c.pathsJSON(paths, cuts, o.MaxSets)
		} else {
			c.printPaths(paths, cuts, o.MaxSets)
		}
		kinds := map[[2]bool]string{{true, false}: "paths", {false, true}: "cuts", {true, true}: "paths and as many cuts"}[[2]bool{paths.Capped, cuts.Capped}]
		if kinds != "" && err == nil {
			err = fmt.Errorf("there are more than %s minimal %s, and a bound needs them all: raise --max-sets, name fewer --terminals, or use \"netrel eval\" for the exact R",
				text.Count(o.MaxSets), kinds)
		}
		return err
	})
}

func (c *call) printPaths(paths, cuts solver.MinimalSets, most int) {
	c.printf("Minimal paths and cuts of %s", c.subject())
	list := func(sets solver.MinimalSets, noun, meaning, bound string) {
		c.printf("")
		if sets.Capped {
			c.printf("More than %s, which is the cap: they are not listed.", text.Plural(most, noun))
			return
		}
		c.printf("%s (%s):", text.Plural(len(sets.Sets), noun), meaning)
		for _, set := range sets.Sets {
			c.printf("  {%s}", strings.Join(edgeIDs(set), ", "))
		}
		c.printf(bound, narrate.Value(sets.Bound))
	}
	list(paths, "minimal path", "if all its edges work, the terminals are connected", "Upper bound (Esary–Proschan): R ≤ %s")
	list(cuts, "minimal cut", "if all its edges fail, the terminals are apart", "Lower bound (Esary–Proschan): R ≥ %s")
}

func (c *call) pathsJSON(paths, cuts solver.MinimalSets, most int) error {
	fields := func(sets solver.MinimalSets) (count *int, bound *float64, ids [][]string) {
		if sets.Capped {
			return nil, nil, nil
		}
		ids = [][]string{}
		for _, set := range sets.Sets {
			ids = append(ids, edgeIDs(set))
		}
		return new(len(ids)), new(sets.Bound.P()), ids
	}
	report := struct {
		PathCount *int       `json:"path_count"`
		CutCount  *int       `json:"cut_count"`
		Lower     *float64   `json:"lower"`
		Upper     *float64   `json:"upper"`
		MaxSets   int        `json:"max_sets"`
		Paths     [][]string `json:"paths"`
		Cuts      [][]string `json:"cuts"`
	}{MaxSets: most}
	report.PathCount, report.Upper, report.Paths = fields(paths)
	report.CutCount, report.Lower, report.Cuts = fields(cuts)
	return printJSON(c.out, report)
}
