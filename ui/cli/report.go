package cli

import (
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"netrel/internal/atomicfile"
	"netrel/internal/topology"
	"netrel/ui/internal/explain/report"
)

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report NETWORK [OTHER]",
		Short: "Write one page to hand on, or a before and after",
		Long: `Write one page with the map, the figures, the worst sites, the weak points, the Pareto
plot and every assumption made in reading the file. With OTHER, the page shows the change
from NETWORK to OTHER: the edges to build, their cost, and each site's gain. The flags
apply to both networks. The page is one file, and needs no network and no script.

Unless --measure or the file says otherwise, the figures are for the sites where there is
a core, and else for the terminals.`,
		Example: `  netrel report abilene --core Chicago --output abilene.html
  netrel report abilene --core Chicago --format markdown`,
	}
	var format, output string
	choiceFlag(cmd, &format, "format", "the form of the page, unless the ending of --output names one", "markdown", "html")
	cmd.Flags().StringVar(&output, "output", "", "write the page to `FILE`, not to standard output")
	return networkCommand(cmd, sitesByDefault, func(c *call) error {
		write := report.WriterFor(output)
		switch {
		case c.json:
			write = func(p report.Page, w io.Writer) error { return printJSON(w, p) }
		case write == nil || cmd.Flags().Changed("format"):
			write = report.WriterFor("." + format)
		}
		inputs, err := c.reportInputs(output)
		if err != nil {
			return err
		}
		page, err := report.Of(c.ctx, c.options, inputs...)
		if err != nil {
			return err
		}
		if output == "" {
			return write(page, c.out)
		}
		return atomicfile.Write(output, func(w io.Writer) error { return write(page, w) })
	})
}

// reportInputs returns the one or two networks of a report, and sees to it that the output replaces neither.
func (c *call) reportInputs(output string) ([]report.Input, error) {
	for _, source := range append([]string{c.source}, c.args...) {
		if sameFile(source, output) {
			return nil, usagef("--output %s is a file that is being read: choose another name", output)
		}
	}
	inputs := []report.Input{{Net: c.net}}
	for _, source := range c.args {
		if source == "-" && c.source == "-" {
			return nil, errors.New("standard input holds one network: give the other as a file")
		}
		file, err := c.input.load(source)
		if err != nil {
			return nil, err
		}
		for _, note := range file.Notes {
			c.note("%s: %s", source, note)
		}
		inputs = append(inputs, report.Input{Net: file.Network, Notes: file.Notes})
	}
	first := topology.Measuring(c.net, report.Measure(inputs...))
	// One core is enough, since the report lends it to the other network.
	hasCore := func(input report.Input) bool { return topology.Core(input.Net) != nil }
	if err := checkCore(first); err != nil && !slices.ContainsFunc(inputs, hasCore) {
		return nil, err
	}
	c.noteOnReading(cutOffNote(first))
	inputs[0].Notes = c.notes
	return inputs, nil
}
