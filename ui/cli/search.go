package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/views/view"
)

// A search is what the commands design and expand share.
type search struct {
	run     goal.Search
	options solver.OptimizeOptions

	cmd                    *cobra.Command
	target, budget, output string
	force                  bool
}

func (s *search) addFlags(cmd *cobra.Command) {
	s.cmd = cmd
	flags := cmd.Flags()
	flags.StringVar(&s.target, "min-reliability", "", "the least reliability `R0`: 0.9999, 99.99% or \"4 nines\"")
	flags.StringVar(&s.budget, "budget", "", "the most that the design may `COST`")
	flags.StringVar(&s.output, "output", "", "also write the network with the design to `FILE`, as convert does")
	flags.BoolVar(&s.force, "force", false, "allow --output to be the file that is being read")
}

func (s *search) requirement(net *model.Network) (model.Requirement, error) {
	switch target, budget := s.cmd.Flags().Changed("min-reliability"), s.cmd.Flags().Changed("budget"); {
	case target && budget:
		return model.Requirement{}, usagef("--min-reliability and --budget ask different questions: give one of them")
	case target:
		p, err := model.ParseProbability(s.target)
		if err != nil {
			return model.Requirement{}, fmt.Errorf("--min-reliability: %w", err)
		}
		return model.Requirement{Goal: model.Cheapest, MinReliability: p}, nil
	case budget:
		amount, err := edit.ParseAmount(s.budget)
		if err != nil {
			return model.Requirement{}, fmt.Errorf("--budget: %w", err)
		}
		return model.Requirement{Goal: model.MostReliable, Budget: amount}, nil
	case net.Requirement.Goal == model.NoGoal:
		return model.Requirement{}, usagef("this network has no requirement of its own: give --min-reliability, as in 0.999, or --budget")
	}
	return net.Requirement, nil
}

// checkOutput finds what is wrong with --output before the search rather than after it.
func (s *search) checkOutput(c *call) error {
	if s.output == "" {
		return nil
	}
	if err := c.guardSource(s.output, s.force); err != nil {
		return err
	}
	if _, err := networks.FormatOf(s.output); err != nil && !view.IsSVG(s.output) {
		return fmt.Errorf("--output: %w", err)
	}
	if info, err := os.Stat(filepath.Dir(s.output)); err != nil || !info.IsDir() {
		return fmt.Errorf("--output: there is no folder %s: make it, or choose another", filepath.Dir(s.output))
	}
	return nil
}

func (s *search) answer(c *call) error {
	req, err := s.requirement(c.net)
	if err != nil {
		return err
	}
	if err := s.checkOutput(c); err != nil {
		return err
	}
	s.options.Options = c.options
	if isTerminal(os.Stderr) {
		s.options.Progress = func(best solver.Solution) {
			if best.Network == nil {
				c.progress("%s", goal.Standing(req, best))
			} else {
				c.progress("cost %s, R %s: %s", text.Cost(best.Cost), text.Reliability(best.Reliability, best.Unreliability), goal.Standing(req, best))
			}
		}
	}
	best, err := s.run(c.ctx, c.net, req, s.options)
	if err != nil {
		return err
	}
	if err := c.explainStop(req, best); err != nil {
		return err
	}
	if !c.json {
		c.printSolution(req, best)
	} else if err := printJSON(c.out, describeSolution(best)); err != nil {
		return err
	}
	return s.write(c, req, best)
}

// explainStop notes why a search ended early, or returns an error if it ended without a design.
func (c *call) explainStop(req model.Requirement, best solver.Solution) error {
	switch stopped := c.ctx.Err(); {
	case best.Network == nil && stopped != nil:
		return stopped
	case best.Network == nil:
		return fmt.Errorf("%s found no design that could be shown to have %s: try another --method, or allow more --memory", best.Search, goal.Short(req))
	case best.Optimal:
	case errors.Is(stopped, context.DeadlineExceeded):
		c.note("the time limit of %s ran out, so this is the best design so far, not proved: allow more with --time-limit", c.timeLimit)
	case stopped != nil:
		c.note("interrupted, so this is the best design so far, not proved")
	case best.Search != solver.MethodGAKBS && best.Search != solver.MethodSGA:
		c.note("the design is not proved, since the search reached --memory or had to estimate a reliability")
	}
	return nil
}

// write saves the design, together with the requirement that it answers.
func (s *search) write(c *call, req model.Requirement, best solver.Solution) error {
	best.Network.Requirement = req
	switch {
	case s.output == "":
		return nil
	case view.IsSVG(s.output):
		c.ctx = context.WithoutCancel(c.ctx) // The search may have used up the time.
		return c.writePicture(s.output, best.Network)
	}
	_, err := c.writeNetwork(s.output, best.Network)
	return err
}

type solutionJSON struct {
	Optimal  bool          `json:"optimal"`
	Bound    float64       `json:"bound"`
	Search   solver.Method `json:"search"`
	Added    []string      `json:"added,omitempty"`
	Counters []counterJSON `json:"counters"`
	designJSON
}

type counterJSON struct {
	Name  string `json:"name"`
	Value int64  `json:"value"`
}

func describeSolution(best solver.Solution) solutionJSON {
	d := solutionJSON{best.Optimal, best.Bound, best.Search, nodeIDs(best.Network, best.Added), []counterJSON{}, describeDesign(best.Network, best.Evaluation)}
	for _, counter := range best.Counters {
		d.Counters = append(d.Counters, counterJSON(counter))
	}
	return d
}

func (c *call) printSolution(req model.Requirement, best solver.Solution) {
	net := best.Network
	more := [][]string{{"goal", goal.Long(req)}, {"search", string(best.Search)}, {"result", goal.Standing(req, best)}}
	for _, v := range best.Added {
		more = append(more, []string{"added", net.Nodes[v].Name() + ", at a cost of " + text.Cost(net.Nodes[v].Cost)})
	}
	c.printDesign(net, best.Evaluation, more...)

	c.printf("")
	was, rows, fixed := c.net.Design(), [][]string{{"edge", "ends", "p", "cost"}}, 0
	for _, e := range net.Design().Edges() {
		if net.Edges[e].Fixed {
			fixed++
			continue
		}
		row := []string{model.EdgeID(e), view.Ends(net, e), view.P(net.Edges[e].P), text.Cost(net.Edges[e].Cost)}
		if !was[e] {
			row = append(row, "new")
		}
		rows = append(rows, row)
	}
	if len(rows) > 1 {
		printColumns(c.out, rows, 2, 3)
	} else {
		c.printf("No optional edge is needed.")
	}
	if fixed > 0 {
		c.printf("It keeps %s.", text.Plural(fixed, "fixed edge"))
	}
	if _, drop := view.Changes(was, net.Design()); drop != nil {
		c.printf("It switches off %s.", view.EdgeIDs(drop, 12))
	}

	if rows = nil; len(best.Counters) > 0 {
		c.printf("")
	}
	for _, counter := range best.Counters {
		rows = append(rows, []string{counter.Name, text.Count(counter.Value)})
	}
	printColumns(c.out, rows, 1)
}
