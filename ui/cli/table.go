package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

func tableCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "table NETWORK",
		Short: "Print the cost and reliability of every design",
		Long: `Print all 2^m designs as CSV: a 0 or 1 for each edge, then cost, reliability and
unreliability. The table takes 8·2^m bytes. The methods cem, scem and bdd are those
of Koide, Shinmori and Ishii, as they wrote them: the same table, far more slowly.`,
		Example: `  netrel table triangle
  netrel table abilene --summary
  netrel table harary:8,20 --method cem --k 3 --summary --json`,
	}
	o, summary := solver.EnumerateOptions{K: 1}, false
	cmd.Flags().BoolVar(&summary, "summary", false, "print the counts instead of the designs")
	choiceFlag(cmd, &o.Method, "method", "how to build the table", solver.MethodFast, solver.MethodCEM, solver.MethodSCEM, solver.MethodBDD)
	countFlag(cmd, &o.K, "k", "the cut-off of cem: minors of up to N edges are factored, not looked up")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		switch {
		case cmd.Flags().Changed("k") && o.Method != solver.MethodCEM:
			return usagef("--k is the cut-off of CEM_k: add --method cem")
		case o.K < 1:
			return usagef("--k is 0: the least cut-off is 1")
		}
		return nil
	}
	return networkCommand(cmd, terminalsByDefault, func(c *call) error {
		table, report, err := c.buildTable(o)
		switch {
		case err != nil:
			return err
		case summary && c.json:
			return printJSON(c.out, report)
		case summary:
			c.printTableSummary(report)
			return nil
		case c.json:
			return c.printRowsJSON(table, report)
		}
		if report.Relnet != nil {
			c.note("RELNET %s, MEMNET %s, MAX-M %s", text.Count(*report.Relnet), text.Count(*report.Memnet), text.Count(*report.MaxM))
		}
		c.noteMeasure()
		return c.printRowsCSV(table, report)
	})
}

type tableReport struct {
	Measure model.Measure `json:"measure"`
	Method  solver.Method `json:"method"`
	K       int           `json:"k,omitzero"`
	// Edges are the ids of the edges that a design may hold.
	Edges         []string `json:"edges"`
	Designs       int64    `json:"designs"`
	Connected     int64    `json:"connected"`
	Reliability   float64  `json:"reliability"`
	Unreliability float64  `json:"unreliability"`
	Relnet        *int64   `json:"relnet,omitzero"`
	Memnet        *int64   `json:"memnet,omitzero"`
	MaxM          *int64   `json:"max_m,omitzero"`
}

func (c *call) buildTable(o solver.EnumerateOptions) (table *solver.Table, report tableReport, err error) {
	o.Options, o.Progress = c.options, func(done float64) { c.progress("building the table: %s", text.Percent(done)) }
	var work solver.Work
	if o.Method == solver.MethodFast {
		table, err = solver.NewTable(c.ctx, c.net, solver.TableOptions{Options: o.Options, Progress: o.Progress})
	} else {
		table, work, err = solver.Enumerate(c.ctx, c.net, o)
	}
	if err != nil {
		return nil, report, err
	}
	s := table.Summary()
	report = tableReport{
		Measure: c.net.Measured(), Method: o.Method, Edges: edgeIDs(s.Edges), Designs: s.Designs, Connected: s.Connected,
		Reliability: s.Reliability, Unreliability: s.Unreliability,
	}
	switch o.Method {
	case solver.MethodCEM:
		report.K = o.K
		fallthrough
	case solver.MethodSCEM:
		report.Relnet, report.Memnet, report.MaxM = &work.Relnet, &work.Memnet, &work.MaxM
	}
	return table, report, nil
}

func (c *call) printTableSummary(r tableReport) {
	c.printf("%s: all designs of %s", cmp.Or(c.net.Name, "network"), text.Plural(len(r.Edges), "edge"))
	c.printMeasure()
	method := map[solver.Method]string{
		solver.MethodFast: "fast, edge by edge",
		solver.MethodCEM:  fmt.Sprintf("CEM_%d", r.K),
		solver.MethodSCEM: "SCEM, factoring each design",
		solver.MethodBDD:  "BDD, a decision diagram for each design",
	}[r.Method]
	connected := fmt.Sprintf("%s (%s)", text.Count(r.Connected), text.Percent(float64(r.Connected)/float64(r.Designs)))
	if bySites(c.net) {
		connected += " join every customer to the core"
	}
	rows := [][]string{
		{"designs", text.Count(r.Designs)},
		{"connected", connected},
		{"reliability", text.Reliability(r.Reliability, r.Unreliability) + " with every edge on"},
		{"unreliability", text.Figure(r.Unreliability, 6)},
		{"method", method},
	}
	if r.Relnet != nil {
		rows = append(rows,
			[]string{"RELNET", text.Plural(*r.Relnet, "network") + " met"},
			[]string{"MEMNET", text.Count(*r.Memnet) + " memorized"},
			[]string{"MAX-M", text.Count(*r.MaxM) + " in the memo at once"})
	}
	printColumns(c.out, rows)
}
