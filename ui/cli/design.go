package cli

import (
	"github.com/spf13/cobra"

	"netrel/solver"
)

func designCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "design NETWORK",
		Short: "Find the cheapest design that is reliable enough, or the best within a budget",
		Long: `Find the cheapest design that reaches --min-reliability, the most reliable one
within --budget, or the cheapest in which every node outside --core reaches it
with --min-site-reliability, or with its own min_reliability. Without any of
these, the network's own requirement or its sites' own targets hold. Fixed edges
are kept at no cost, and all others are open to choice; --built fixes those that
are on, so that the search only adds to them.

With --measure sites, --min-reliability and --budget are about the mean chance
that a customer reaches the core.

At the time limit or on Ctrl+C it prints the best design so far, marked as not
proved. If no design can meet the requirement, the exit status is 3.`,
		Example: `  netrel design abilene --min-reliability "4 nines" --built
  netrel design abilene --built --core Chicago,Denver --min-site-reliability 0.99999
  netrel design abilene --budget 15000 --output best.json
  netrel design abilene --built --core Chicago --measure sites --budget 2000
  netrel design dengiz-12 --method gakbs --seed 1 --json`,
	}
	s := &search{run: solver.Optimize}
	s.addFlags(cmd)
	cmd.Flags().StringVar(&s.siteTarget, "min-site-reliability", "", "the least reliability `P` with which every site must reach the core")
	choiceFlag(cmd, &s.options.Method, "method", "how to search",
		solver.MethodAuto, solver.MethodTable, solver.MethodExact, solver.MethodDynamic, solver.MethodJan, solver.MethodGAKBS, solver.MethodSGA)
	countFlag(cmd, &s.options.Generations, "generations", "end gakbs or sga after N generations (default as in their paper)")
	return networkCommand(cmd, terminalsByDefault, func(c *call) error {
		if method := s.options.Method; s.options.Generations > 0 && method != solver.MethodGAKBS && method != solver.MethodSGA {
			return usagef("--generations is for --method gakbs or sga, not %s", method)
		}
		return s.answer(c)
	})
}
