package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
)

func factorCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "factor NETWORK",
		Short: "Print the steps of factoring the current design",
		Long: `Print the steps of R = q·R(G − e) + p·R(G / e) on the current design, always on the
edge of lowest index, or first on a node or group that can take it down. Steps past --max-steps are left
out. The reliability is exact all the same, or, where that is out of reach, an estimate that says so.`,
		Example: `  netrel factor triangle
  netrel factor bridge --reduce --format markdown > handout.md
  netrel factor bridge --reduce --format latex > slides.tex
  netrel factor triangle --cem --format dot | dot -Tsvg > cem.svg`,
	}
	var (
		o      solver.FactorOptions
		format string
		most   = 1000
	)
	choiceFlag(cmd, &format, "format", "how to print the steps", "text", "markdown", "latex", "dot", "json")
	countFlag(cmd, &most, "max-steps", "print at most N steps")
	cmd.Flags().BoolVar(&o.Reduce, "reduce", false, "make series and parallel reductions before each pivot")
	cmd.Flags().BoolVar(&o.CEM, "cem", false, "step through CEM_1 on every subset of the design")
	notation := cmd.Flags().Bool("notation", false, "name minors by the paper's source vectors, as --cem does")
	return networkCommand(cmd, terminalsOnly, func(c *call) error {
		format, err := c.formatOrJSON(cmd, format)
		if err != nil {
			return err
		}
		if o.CEM && o.Reduce {
			return usagef("CEM makes no reductions: give --cem or --reduce, not both")
		}
		o.Options = c.options
		w := stepWriter{c, narrate.Narrator{Net: c.net, Notation: *notation || o.CEM}}
		return c.factor(o, most, map[string]stepPrinter{
			"text": stepsText{w}, "markdown": stepsMarkdown{w}, "latex": &stepsLaTeX{stepWriter: w},
			"dot": &stepsDOT{stepWriter: w}, "json": &stepsJSON{stepWriter: w},
		}[format])
	})
}

// A stepPrinter prints a factoring in one format.
type stepPrinter interface {
	begin(solver.FactorOptions)
	// step prints one step. The parent is nil at a root.
	step(s solver.Step, parent *solver.Minor)
	end(factoring) error
}

// A factoring is what there is to say after the steps.
type factoring struct {
	options solver.FactorOptions
	// last is the last step that was printed, and most the cap on their number.
	last solver.Step
	most int
	// r is nil if it is out of reach, and a count is nil if there are too many to count.
	r               *model.Probability
	minors, reduced *int64
	// estimate stands in for r.
	estimate *solver.Evaluation
}

// factorSamples is the size of the estimate that stands in for an R out of exact reach.
const factorSamples = 4096

// factor prints the steps up to the cap, and then the results, which it finds without them.
func (c *call) factor(o solver.FactorOptions, most int, printer stepPrinter) error {
	f, err := solver.Factor(c.net, o)
	if err != nil {
		return err
	}
	printer.begin(o)
	result := factoring{options: o, most: most}
	var path []solver.Minor
	for printed := 0; printed < most && !result.last.Last; printed++ {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		result.last = f.Step()
		depth, parent := result.last.Depth, (*solver.Minor)(nil)
		if path = append(path[:depth], result.last.Minor); depth > 0 {
			parent = &path[depth-1]
		}
		printer.step(result.last, parent)
		if err := f.Move(c.ctx, solver.MoveForward); err != nil {
			return err
		}
	}
	plain, err := solver.Factor(c.net, solver.FactorOptions{Options: o.Options})
	if err != nil {
		return err
	}
	// Counting is quick, and an estimate may take all the time that is left.
	result.minors = c.countMinors(plain)
	if o.Reduce {
		result.reduced = c.countMinors(f)
	}
	unreached := plain.Move(c.ctx, solver.MoveEnd)
	if unreached == nil {
		result.r = new(plain.Step().R)
	} else if errors.Is(unreached, solver.ErrLimit) {
		var e solver.Evaluation
		how := solver.EvaluateOptions{Options: o.Options, Method: solver.MethodSample, Samples: factorSamples}
		if e, unreached = solver.Evaluate(c.ctx, c.net, how); unreached == nil {
			result.estimate = &e
		}
	}
	return cmp.Or(printer.end(result), unreached)
}

func (c *call) countMinors(f *solver.Factoring) *int64 {
	if count, err := f.Minors(c.ctx); err == nil {
		return &count
	}
	return nil
}

// sentences says what the factoring came to.
func (f factoring) sentences() []string {
	var lines []string
	if !f.last.Last {
		lines = append(lines, fmt.Sprintf("The steps stop at the cap of %s; --max-steps raises it.", text.Count(f.most)))
	}
	if f.r != nil {
		lines = append(lines, fmt.Sprintf("R = %s and Q = %s, exactly.", narrate.Value(*f.r), text.Figure(f.r.Q(), 6)))
	} else if e := f.estimate; e != nil {
		lines = append(lines, fmt.Sprintf("An exact R is out of reach. By an estimate, Q is about %s, in %s at 99%%.", text.Figure(e.Unreliability, 3), interval(*e)))
	} else if f.last.Number > 0 && !f.options.CEM {
		lines = append(lines, "R is out of reach; these steps show only that "+narrate.Bounds(f.last)+".")
	}
	count := func(minors *int64) string {
		if minors == nil {
			return "too many minors to count"
		}
		return text.Plural(*minors, "minor")
	}
	switch {
	case f.options.CEM:
		return append(lines, narrate.Savings(f.last))
	case f.options.Reduce:
		return append(lines, fmt.Sprintf("Factoring makes %s with reductions, and %s without.", count(f.reduced), count(f.minors)))
	}
	return append(lines, fmt.Sprintf("Factoring makes %s.", count(f.minors)))
}
