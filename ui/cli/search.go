package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/picture"
)

// A search is what the commands design and expand share.
type search struct {
	run     goal.Search
	options solver.OptimizeOptions

	cmd                                *cobra.Command
	target, siteTarget, budget, output string
	force                              bool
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
	var asked []string
	for _, name := range []string{"min-reliability", "min-site-reliability", "budget"} {
		if s.cmd.Flags().Changed(name) {
			asked = append(asked, "--"+name)
		}
	}
	forSites := s.cmd.Flags().Lookup("min-site-reliability") != nil
	switch {
	case len(asked) > 1:
		return model.Requirement{}, usagef("%s and %s ask different questions: give one of them", asked[0], asked[1])
	case slices.Contains(asked, "--min-reliability"):
		return leastReliability(model.Cheapest, asked[0], s.target)
	case slices.Contains(asked, "--min-site-reliability"):
		return leastReliability(model.EverySite, asked[0], s.siteTarget)
	case slices.Contains(asked, "--budget"):
		amount, err := edit.ParseAmount(s.budget)
		if err != nil {
			return model.Requirement{}, fmt.Errorf("--budget: %w", err)
		}
		return model.Requirement{Goal: model.MostReliable, Budget: amount}, nil
	case net.Requirement.Goal != model.NoGoal:
		return net.Requirement, nil
	case forSites && goal.HasOwnTargets(net):
		return model.Requirement{Goal: model.EverySite}, nil
	case forSites && topology.Core(net) != nil:
		return model.Requirement{}, usagef("this network has no requirement of its own: give --min-site-reliability, as in 0.999, --min-reliability or --budget")
	}
	return model.Requirement{}, usagef("this network has no requirement of its own: give --min-reliability, as in 0.999, or --budget")
}

func leastReliability(kind model.Goal, flag, value string) (model.Requirement, error) {
	p, err := model.ParseProbability(value)
	if err != nil {
		return model.Requirement{}, fmt.Errorf("%s: %w", flag, err)
	}
	return model.Requirement{Goal: kind, MinReliability: p}, nil
}

// checkOutput finds what is wrong with --output before the search rather than after it.
func (s *search) checkOutput(c *call) error {
	if s.output == "" {
		return nil
	}
	if err := c.guardSource(s.output, s.force); err != nil {
		return err
	}
	if _, err := networks.FormatOf(s.output); err != nil && !picture.IsSVG(s.output) {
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
	usesCore := req.Goal == model.EverySite || bySites(c.net)
	if !usesCore && s.cmd.Flags().Changed("core") {
		c.note("--core plays no part in the goal %s: design takes --min-site-reliability for targets site by site, "+
			"and --measure sites for their mean", goal.Short(req))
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
	} else if err := printJSON(c.out, describeSolution(req, best)); err != nil {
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
	if s.output == "" {
		return nil
	}
	c.ctx = context.WithoutCancel(c.ctx) // The search may have used up the time.
	_, err := c.writeFile(s.output, best.Network)
	return err
}
