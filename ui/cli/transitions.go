package cli

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/states"
)

func transitionsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "transitions NETWORK",
		Short: "Print the state-transition network of the designs",
		Long: fmt.Sprintf(`Print the designs as states, with an arc between two that differ by one edge.
Fixed edges stay as they are. Past %d other edges there are too many states,
so --radius must say how far from the current design to go.`, states.MostEdges),
		Example: `  netrel transitions triangle
  netrel transitions bridge --format dot
  netrel transitions abilene --radius 1 --json`,
	}
	var (
		format string
		radius int
	)
	choiceFlag(cmd, &format, "format", "the form of the output", "text", "dot", "json")
	countFlag(cmd, &radius, "radius", "only the designs within N edges of the current one")
	return networkCommand(cmd, terminalsByDefault, func(c *call) error {
		if !cmd.Flags().Changed("radius") {
			radius = -1
		}
		n, err := states.Build(c.ctx, c.net, radius, c.options)
		switch {
		case err != nil:
			return err
		case c.json || format == "json":
			return printJSON(c.out, describeStates(c.net, n))
		case format == "dot":
			c.printStatesDOT(n)
		default:
			c.printStates(n)
		}
		return nil
	})
}

type transitionsJSON struct {
	Measure    model.Measure `json:"measure"`
	StateCount int           `json:"state_count"`
	ArcCount   int           `json:"arc_count"`
	Exact      bool          `json:"exact"`
	States     []stateJSON   `json:"states"`
	Arcs       []arcJSON     `json:"arcs"`
}

type stateJSON struct {
	ID            int      `json:"id"`
	Edges         []string `json:"edges"`
	Distance      int      `json:"distance"`
	Cost          float64  `json:"cost"`
	Reliability   float64  `json:"reliability"`
	Unreliability float64  `json:"unreliability"`
}

type arcJSON struct {
	From int     `json:"from"`
	To   int     `json:"to"`
	Edge string  `json:"edge"`
	Cost float64 `json:"cost"`
	Gain float64 `json:"gain"`
}

func arcGain(n *states.Network, arc states.Arc) float64 {
	from, to := n.States[arc.From], n.States[arc.To]
	return max(0, say.Gain(from.Reliability, from.Unreliability, to.Reliability, to.Unreliability))
}

func describeStates(net *model.Network, n *states.Network) transitionsJSON {
	t := transitionsJSON{
		Measure: net.Measured(), StateCount: len(n.States), ArcCount: len(n.Arcs), Exact: n.Exact, Arcs: []arcJSON{},
	}
	for i, s := range n.States {
		t.States = append(t.States, stateJSON{i, edgeIDs(s.Design.Edges()), s.Distance, s.Cost, s.Reliability, s.Unreliability})
	}
	for _, arc := range n.Arcs {
		t.Arcs = append(t.Arcs, arcJSON{arc.From, arc.To, model.EdgeID(arc.Edge), net.Edges[arc.Edge].Cost, arcGain(n, arc)})
	}
	return t
}

// stateName is a state's vector if that is short, and else how it differs from the current design.
func (c *call) stateName(n *states.Network, s states.State) string {
	if len(n.Optional) > 0 && len(n.Optional) <= states.MostEdges {
		return n.Vector(s)
	}
	var changes []string
	for _, e := range n.Optional {
		if off := c.net.Edges[e].Off; off && s.Design[e] {
			changes = append(changes, "+"+model.EdgeID(e))
		} else if !off && !s.Design[e] {
			changes = append(changes, "-"+model.EdgeID(e))
		}
	}
	return cmp.Or(strings.Join(changes, " "), "as it is")
}

func stateReliability(n *states.Network, s states.State) string {
	if !n.Exact {
		return "about " + text.ReliabilityTo(s.Reliability, s.Unreliability, 2)
	}
	return text.Reliability(s.Reliability, s.Unreliability)
}

func (c *call) printStates(n *states.Network) {
	c.printf("%s and %s. * marks the current design.", text.Plural(len(n.States), "state"), text.Plural(len(n.Arcs), "arc"))
	c.printMeasure()
	if len(n.Optional) > 0 && len(n.Optional) <= states.MostEdges {
		c.printf("A design has a digit for each of %s: 1 if it is on.", say.EdgeIDs(n.Optional, states.MostEdges))
	}
	rows := [][]string{{"state", "design", "cost", "R"}}
	for i, s := range n.States {
		id := strconv.Itoa(i)
		if s.Distance == 0 {
			id = "*" + id
		}
		rows = append(rows, []string{id, c.stateName(n, s), text.Cost(s.Cost), stateReliability(n, s)})
	}
	c.printf("")
	printColumns(c.out, rows, 0, 2)
	rows = [][]string{{"from", "to", "adds", "cost", "gain in R"}}
	for _, arc := range n.Arcs {
		rows = append(rows, []string{
			strconv.Itoa(arc.From), strconv.Itoa(arc.To), model.EdgeID(arc.Edge), text.Cost(c.net.Edges[arc.Edge].Cost), text.Figure(arcGain(n, arc), 4),
		})
	}
	c.printf("")
	printColumns(c.out, rows, 0, 1, 3)
}

func (c *call) printStatesDOT(n *states.Network) {
	label := []string{c.net.Name}
	if bySites(c.net) {
		label = append(label, "R is "+meaningOfR(c.net))
	}
	c.printf("digraph transitions {")
	c.printf("  label=%s; rankdir=BT; node [shape=box, style=rounded]; edge [dir=none];", text.DOT(label...))
	for i, s := range n.States {
		look := ""
		if s.Distance == 0 {
			look = `, style="rounded,filled,bold"`
		}
		c.printf("  s%d [label=%s%s];", i, text.DOT(c.stateName(n, s), "cost "+text.Cost(s.Cost), "R "+stateReliability(n, s)), look)
	}
	for _, arc := range n.Arcs {
		c.printf("  s%d -> s%d [label=%s];", arc.From, arc.To, model.EdgeID(arc.Edge))
	}
	c.printf("}")
}
