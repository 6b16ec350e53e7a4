package cli

import (
	"context"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"netrel/internal/atomicfile"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/picture"
	"netrel/ui/internal/views/view"
)

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert NETWORK FILE",
		Short: "Write a network in another format, or as a picture",
		Long: `Write the network in the format that FILE's ending names: .json (netrel's own,
which holds everything), .csv, .gml, .graphml, .dot, or .svg for a picture.
A note says what the format cannot hold.`,
		Example: `  netrel convert abilene abilene.json
  netrel convert abilene abilene.svg
  netrel convert grid:4x4 grid.csv -p 0.999`,
	}
	force := cmd.Flags().Bool("force", false, "allow FILE to be the file that is being read")
	return networkCommand(cmd, func(c *call) (err error) {
		path, lost := c.args[0], []string{}
		if err := c.guardSource(path, *force); err != nil {
			return err
		}
		if view.IsSVG(path) {
			err = c.writePicture(path, c.net)
		} else {
			lost, err = c.writeNetwork(path, c.net)
		}
		if err != nil || !c.json {
			return err
		}
		return printJSON(c.out, struct {
			File string   `json:"file"`
			Lost []string `json:"lost"`
		}{path, append([]string{}, lost...)})
	})
}

// guardSource refuses to write over the file that was read, unless forced.
func (c *call) guardSource(path string, force bool) error {
	source, errSource := os.Stat(c.source)
	target, errTarget := os.Stat(path)
	if force || errSource != nil || errTarget != nil || !os.SameFile(source, target) {
		return nil
	}
	return usagef("%s is the file being read, and writing it drops whatever netrel does not read: choose another name, or add --force", path)
}

// writeNetwork saves a network in the format that the path names, with a note of what is lost.
func (c *call) writeNetwork(path string, net *model.Network) (lost []string, err error) {
	lost, err = networks.Save(path, net)
	if len(lost) > 0 {
		c.note("%s: %s", path, view.Lost(lost))
	}
	return lost, err
}

// writePicture draws a network as SVG, with its figures if they can be had quickly.
func (c *call) writePicture(path string, net *model.Network) error {
	places := layout.Of(context.WithoutCancel(c.ctx), net)
	ctx, cancel := context.WithTimeout(c.ctx, 5*time.Second)
	defer cancel()
	var figures *solver.Evaluation
	if e, err := solver.Evaluate(ctx, net, solver.EvaluateOptions{Options: c.options, Sensitivity: true}); err == nil {
		figures = &e
	} else {
		c.note("the picture has no figures: %v", c.explain(err))
	}
	return atomicfile.Write(path, func(w io.Writer) error { return picture.Network(w, net, places, figures) })
}
