package cli

import (
	"github.com/spf13/cobra"

	"netrel/solver"
)

func expandCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "expand NETWORK",
		Short: "Choose the best candidate node to add, with its edges",
		Long: `Add one candidate node to the current design, with the cheapest choice of its
edges that reaches --min-reliability, or the most reliable within --budget.
Without either, the network's own requirement holds. The rest of the design stays
as it is and counts in the cost; --built fixes it, at no cost.

Mark candidates in the explorer or in the file: "netrel convert shao-1 x.json"
writes an example. If no choice meets the requirement, the exit status is 3.`,
		Example: `  netrel expand shao-1
  netrel expand shao-1 --min-reliability 96% --output expanded.json
  netrel expand shao-2 --budget 16 --json`,
	}
	s := &search{run: solver.Expand}
	s.addFlags(cmd)
	return networkCommand(cmd, terminalsByDefault, s.answer)
}
