package cli

import (
	"context"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"netrel/internal/atomicfile"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/mapped"
	"netrel/ui/internal/explain/picture"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/say"
)

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert NETWORK FILE",
		Short: "Write a network in another format, or as a picture or a map",
		Long: `Write the network in the format that FILE's ending names: .json (netrel's own,
which holds everything), .csv, .gml, .graphml, .dot, .svg for a picture, or
.geojson and .kml for a map. A picture and a map show each edge's sensitivity,
each site's downtime if there is a core, and the edges to build if others are
fixed. The file keeps a --measure. A note says what the format cannot hold.`,
		Example: `  netrel convert abilene abilene.json
  netrel convert abilene abilene.svg
  netrel convert abilene abilene.kml --core Chicago
  netrel convert grid:4x4 grid.csv -p 0.999`,
	}
	force := cmd.Flags().Bool("force", false, "allow FILE to be the file that is being read")
	return networkCommand(cmd, terminalsByDefault, func(c *call) error {
		path := c.args[0]
		if err := c.guardSource(path, *force); err != nil {
			return err
		}
		lost, err := c.writeFile(path, c.net)
		if err != nil || !c.json {
			return err
		}
		return printJSON(c.out, struct {
			File    string        `json:"file"`
			Measure model.Measure `json:"measure"`
			Lost    []string      `json:"lost"`
		}{path, c.net.Measured(), append([]string{}, lost...)})
	})
}

// guardSource refuses to write over the file that was read, unless forced.
func (c *call) guardSource(path string, force bool) error {
	if force || !sameFile(c.source, path) {
		return nil
	}
	return usagef("%s is the file being read, and writing it drops whatever netrel does not read: choose another name, or add --force", path)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// writeFile writes a network as a picture, as a map with its results, or in any other format that
// the path names, with a note of what is lost. What is on, and was not in c.net, is marked as to be built.
func (c *call) writeFile(path string, net *model.Network) (lost []string, err error) {
	format, _ := networks.FormatOf(path)
	switch {
	case picture.IsSVG(path):
		places, results := layout.Of(context.WithoutCancel(c.ctx), net), c.results(net, "picture")
		err = atomicfile.Write(path, func(w io.Writer) error { return picture.Results(w, net, places, results) })
	case format.IsMap() && net.Geographic:
		results := c.results(net, "map")
		err = atomicfile.Write(path, func(w io.Writer) (err error) {
			lost, err = networks.WriteMap(w, format, net, results.Results)
			return err
		})
		if v := slices.IndexFunc(net.Nodes, func(n model.Node) bool { return !n.Placed }); v >= 0 && err == nil {
			c.note("%s: nodes with no position, such as %q, are in the file with their edges, but no map shows them", path, net.Nodes[v].Name())
		}
	default:
		lost, err = networks.Save(path, net)
	}
	if len(lost) > 0 {
		c.note("%s: %s", path, say.Lost(lost))
	}
	return lost, err
}

// results returns the figures that can be had quickly, and notes those that cannot.
func (c *call) results(net *model.Network, drawing string) mapped.Results {
	results, missing := mapped.Of(c.ctx, net, c.net.Design(), c.options)
	for _, err := range missing {
		c.note("the %s has %v", drawing, remedy.Error(c.explain(err)))
	}
	return results
}
