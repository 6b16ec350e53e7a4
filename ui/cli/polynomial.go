package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/solver"
	"netrel/ui/internal/teach/forms"
)

func polynomialCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "polynomial NETWORK",
		Short: "Print the reliability polynomial of the current design",
		Long: `Print R as a polynomial in one p that all edges share, with q = 1 − p. Its coefficients count
the sets of edges that connect the terminals, and are exact at any size. The edges' own p play no part.`,
		Example: `  netrel polynomial bridge
  netrel polynomial complete:6 --form p --format latex`,
	}
	var format, form string
	choiceFlag(cmd, &format, "format", "how to print it", "text", "latex", "json")
	choiceFlag(cmd, &form, "form", "by the edges that work or fail, or in powers of p or q", "all", "working", "failed", "p", "q")
	return networkCommand(cmd, terminalsOnly, func(c *call) error {
		format, err := c.formatOrJSON(cmd, format)
		if err != nil {
			return err
		}
		counts, err := solver.Polynomial(c.ctx, c.net, c.options)
		if err != nil {
			return err
		}
		if format == "json" {
			return c.polynomialJSON(counts)
		}
		if format == "text" && form == "all" {
			c.printCounts(counts)
		}
		for _, f := range forms.Counts(counts).Forms() {
			switch {
			case form != "all" && form != f.Name:
			case format == "latex":
				c.printLines(append([]string{"% " + f.Title + ", with q = 1 - p"}, f.LaTeX()...))
			case form == "all":
				c.printLines([]string{"", f.Title + ":", f.String()})
			default:
				c.printf("%s", f)
			}
		}
		return nil
	})
}

func (c *call) printCounts(counts forms.Counts) {
	c.printf("Reliability polynomial of %s: %s, each working with p and failing with q = 1 − p.", c.subject(), text.Plural(counts.Edges(), "edge"))
	c.printf("")
	rows := [][]string{{"edges that work", "that fail", "states that connect", "that do not"}}
	for k, count := range counts {
		if failed := counts.Edges() - k; count.Sign() > 0 || failed == 0 || counts[k+1].Sign() > 0 {
			rows = append(rows, []string{strconv.Itoa(k), strconv.Itoa(failed), count.String(), counts.Cuts(failed).String()})
		}
	}
	printColumns(c.out, rows, 0, 1, 2, 3)
}

func (c *call) polynomialJSON(counts forms.Counts) error {
	decimals := func(f forms.Form) (list []string) {
		for _, term := range f.Terms {
			list = append(list, term.Coefficient.String())
		}
		return list
	}
	all := counts.Forms()
	return printJSON(c.out, struct {
		Edges     int      `json:"edge_count"`
		Counts    []string `json:"counts"`
		CutCounts []string `json:"cut_counts"`
		InP       []string `json:"reliability_in_p"`
		InQ       []string `json:"unreliability_in_q"`
	}{counts.Edges(), decimals(all[0]), decimals(all[1]), decimals(all[2]), decimals(all[3])})
}
