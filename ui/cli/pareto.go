package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"netrel/internal/atomicfile"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/picture"
	"netrel/ui/internal/explain/say"
)

func paretoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pareto NETWORK",
		Short: "Print the designs that no other beats in both cost and reliability",
		Long: `Print the Pareto front, with its knee and the cost of each further nine. Every
design keeps the fixed edges. The front is exact on a small network, on a narrow
one of up to some hundreds of edges, as real backbones are, and on any other with
up to about 20 edges that are not fixed. Otherwise it is the best that a search
finds in the time, and is marked approximate.`,
		Example: `  netrel pareto triangle
  netrel pareto abilene --built --svg upgrades.svg
  netrel pareto dengiz-3 --format csv`,
	}
	var (
		format, scale, svg string
		ascii              bool
	)
	choiceFlag(cmd, &format, "format", "the form of the output", "text", "csv", "json")
	choiceFlag(cmd, &scale, "scale", "how to plot R, which also places the knee", "nines", "linear")
	cmd.Flags().StringVar(&svg, "svg", "", "also write a picture of the plot to `FILE`")
	cmd.Flags().BoolVar(&ascii, "ascii", asciiOnly(), "plot with ASCII characters only")
	return networkCommand(cmd, terminalsByDefault, func(c *call) error {
		if c.json {
			format = "json"
		}
		if cmd.Flags().Changed("svg") && !picture.IsSVG(svg) {
			return usagef("--svg writes an SVG picture, and %q does not end in .svg", svg)
		}
		chart := frontier.Chart{Linear: scale == "linear", Selected: -1}
		var current *solver.Evaluation
		if format == "text" || svg != "" {
			current = c.evaluateBriefly(c.timeLimit / 20)
		}
		var err error
		chart.Front, err = solver.Pareto(c.ctx, c.net, solver.ParetoOptions{Options: c.options, Progress: func(f solver.Front) {
			c.progress("%s so far; Ctrl+C prints them", text.Plural(len(f.Points), "point"))
		}})
		if err != nil {
			return err
		}
		if current != nil {
			chart.Current = frontier.Locate(chart.Points, c.net, *current)
		}
		if !chart.Exact {
			c.note("the front is approximate, so better designs may exist: %s", chart.Doubt)
		}
		switch format {
		case "json":
			err = printFrontJSON(c.out, c.net.Measured(), chart)
		case "csv":
			c.printFrontCSV(chart.Front)
		default:
			c.printFront(chart, ascii)
		}
		if err != nil || svg == "" {
			return err
		}
		return atomicfile.Write(svg, func(w io.Writer) error { return picture.Pareto(w, c.net, chart) })
	})
}

// evaluateBriefly evaluates the current design within a short time, or returns nil.
func (c *call) evaluateBriefly(limit time.Duration) *solver.Evaluation {
	ctx, cancel := context.WithTimeout(c.ctx, limit)
	defer cancel()
	e, err := solver.Evaluate(ctx, c.net, solver.EvaluateOptions{Options: c.options})
	if err != nil {
		return nil
	}
	return &e
}

func (c *call) printFrontCSV(front solver.Front) {
	c.noteMeasure()
	c.printf("cost,reliability,unreliability,method,ties,edges")
	for _, p := range front.Points {
		ties := ""
		if p.Ties > 0 {
			ties = strconv.FormatInt(p.Ties, 10)
		}
		c.printf("%s,%v,%v,%s,%s,%s", strconv.FormatFloat(p.Cost, 'f', -1, 64), p.Reliability, p.Unreliability, p.Method, ties, strings.Join(edgeIDs(p.Design(0).Edges()), " "))
	}
}

func (c *call) printFront(chart frontier.Chart, ascii bool) {
	words := func(s string) string {
		if ascii {
			return canvas.ToASCII(s)
		}
		return s
	}
	c.printf("%s: %s, %s", cmp.Or(c.net.Name, "network"), text.Plural(len(chart.Points), "point"), words(frontier.Source(chart.Front)))
	c.printMeasure()
	c.printf("")
	width := 80
	if w, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil {
		width = min(max(w, 40), 120)
	}
	var screen canvas.Screen
	chart.Draw(screen.Reset(width-1, 20, theme.Theme{ASCII: ascii}))
	for line := range strings.SplitSeq(screen.Plain(), "\n") {
		c.printf("%s", strings.TrimRight(line, " "))
	}
	knee, hasKnee := chart.Knee()
	if hasKnee {
		c.printf("%s", words(fmt.Sprintf("%c The knee is at cost %s.", frontier.KneeGlyph, text.Cost(chart.Points[knee].Cost))))
	}
	if now := chart.Current; now != nil {
		c.printf("%s", words(fmt.Sprintf("%c The current design %s.", frontier.CurrentGlyph, frontier.Compare(chart.Points, *now).Verdict(chart.Front, *now))))
	}

	rows := [][]string{{"", "cost", "R", "nines", "down a year", "ties", "from the point before"}}
	digits := frontier.Digits(chart.Points, 7)
	before := make(model.Design, len(c.net.Edges))
	for e, edge := range c.net.Edges {
		before[e] = edge.Fixed && c.net.Usable(e)
	}
	for i, p := range chart.Points {
		mark := ""
		if hasKnee && i == knee {
			mark = string(frontier.KneeGlyph)
		}
		design := p.Design(0)
		row := []string{mark, text.Cost(p.Cost), frontier.Reliability(p, digits), strings.TrimSuffix(text.Nines(p.Unreliability), " nines"), text.Downtime(p.Unreliability), text.Count(p.Ties), changes(before, design)}
		for j := range row {
			row[j] = words(row[j])
		}
		rows, before = append(rows, row), design
	}
	c.printf("")
	if chart.Points[0].Ties > 0 {
		printColumns(c.out, rows, 1, 3, 4, 5)
	} else {
		for i, row := range rows {
			rows[i] = slices.Delete(row, 5, 6)
		}
		printColumns(c.out, rows, 1, 3, 4)
	}

	rows = [][]string{{"nines", "cost", "extra"}}
	for _, m := range frontier.Milestones(chart.Points) {
		rows = append(rows, []string{strconv.Itoa(m.Nines), text.Cost(chart.Points[m.Point].Cost), text.Signed(text.Cost(m.Extra))})
	}
	if len(rows) > 1 {
		c.printf("")
		printColumns(c.out, rows, 0, 1, 2)
	}
}

// changes writes the way from one design to another, as in "+e3 +e5 -e1". It counts a long list instead.
func changes(from, to model.Design) string {
	const most = 16
	add, drop := say.Changes(from, to)
	var parts []string
	for i, edges := range [][]int{add, drop} {
		sign := "+-"[i : i+1]
		if len(edges) > most {
			parts = append(parts, sign+text.Plural(len(edges), "edge"))
			continue
		}
		for _, id := range edgeIDs(edges) {
			parts = append(parts, sign+id)
		}
	}
	return strings.Join(parts, " ")
}
