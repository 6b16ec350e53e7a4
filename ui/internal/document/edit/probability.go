package edit

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/views/view"
)

// pSteps lists the values that + and − go through: steps of 0.05 up to 0.95, then three to each further nine.
var pSteps = sync.OnceValue(func() []model.Probability {
	var steps []model.Probability
	for i := range 18 {
		steps = append(steps, model.Works(float64(i)/20))
	}
	for power := 1; power <= 12; power++ {
		for _, digits := range []string{"10", "5", "2"} {
			q, _ := strconv.ParseFloat(digits+"e-"+strconv.Itoa(power+1), 64)
			steps = append(steps, model.Fails(q))
		}
	}
	return append(steps, model.Works(1))
})

// step returns the next step above p, or below it if by is negative, or p itself if there is none.
func step(p model.Probability, by int) model.Probability {
	steps := pSteps()
	i := slices.IndexFunc(steps, func(to model.Probability) bool { return to.Q() < p.Q() })
	if by < 0 {
		i = slices.IndexFunc(steps, func(to model.Probability) bool { return to.Q() <= p.Q() }) - 1
	}
	if i < 0 {
		return p
	}
	return steps[i]
}

// StepP raises p of the marked edges, or of the selected one, by one step, or lowers it if by is negative.
func StepP(env *view.Env, by int) {
	edges, names, ok := chosen(env)
	if !ok {
		return
	}
	before := env.Doc.Net().Edges[edges[0]].P
	switch {
	case !change(env, "p of "+names, edges, func(e *model.Edge) { e.P = step(e.P, by) }):
		env.Refuse("p of %s is %s already.", names, before)
	case len(edges) == 1:
		env.Say("p of %s: %s → %s", names, view.P(before), view.P(step(before, by)))
	default:
		env.Say("Moved p of %s one step.", names)
	}
}

// TypeP asks for p of the marked edges, or of the selected one.
func TypeP(env *view.Env) {
	edges, names, ok := chosen(env)
	if !ok {
		return
	}
	env.Dialogs.Prompt(dialog.Prompt{
		Title: "p of " + names, Hint: `0.999, 99.9%, "3 nines", or MTBF/MTTR as in 8760/12`,
		Initial: env.Doc.Net().Edges[edges[0]].P.String(),
		Accept: func(typed string) error {
			p, err := parseP(typed)
			if err == nil {
				change(env, "p of "+names, edges, func(e *model.Edge) { e.P = p })
			}
			return err
		},
	})
}

func parseP(typed string) (model.Probability, error) {
	if !strings.Contains(typed, "/") {
		return model.ParseProbability(typed)
	}
	mtbf, mttr, err := parsePair(typed)
	if err != nil || mtbf+mttr == 0 {
		return model.Probability{}, fmt.Errorf("%q is not MTBF/MTTR: give two times in one unit, as in 8760/12", typed)
	}
	return model.Fails(mttr / (mtbf + mttr)), nil
}

func parsePair(typed string) (a, b float64, err error) {
	first, second, _ := strings.Cut(typed, "/")
	a, errA := ParseAmount(first)
	b, errB := ParseAmount(second)
	return a, b, errors.Join(errA, errB)
}

// UsualLengthModel is what is offered for p from length: two cuts a year in each 1,000 km, mended in twelve hours.
var UsualLengthModel = networks.LengthModel{FailuresPerYear: 2, RepairHours: 12}

// PFromLength asks for a failure rate and a repair time, and gives every edge
// that has a length, or every marked one, the availability that follows.
func PFromLength(env *view.Env) {
	var edges []int
	all := len(env.Doc.Marked()) == 0
	for e, edge := range env.Doc.Net().Edges {
		if edge.Length > 0 && (all || env.Doc.IsMarked(e)) {
			edges = append(edges, e)
		}
	}
	if edges == nil {
		env.Refuse("These edges have no length. It comes from the file, or from the latitude and longitude of their ends.")
		return
	}
	usual := UsualLengthModel
	env.Dialogs.Prompt(dialog.Prompt{
		Title: "p from length, for " + text.Plural(len(edges), "edge"), Hint: "failures a year for each 1,000 km / hours to repair",
		Initial: fmt.Sprintf("%g/%g", usual.FailuresPerYear, usual.RepairHours),
		Accept: func(typed string) error {
			failures, hours, err := parsePair(typed)
			if err != nil || failures > 1e9 || hours > 1e9 {
				return fmt.Errorf("%q is not a rate and a time: write failures a year for each 1,000 km, a slash, and hours to repair", typed)
			}
			m := networks.LengthModel{FailuresPerYear: failures, RepairHours: hours}
			change(env, "p from length", edges, func(e *model.Edge) { e.P = m.Availability(e.Length) })
			env.Say("Set p of %s of %s from their length.", text.Count(len(edges)), text.Plural(len(env.Doc.Net().Edges), "edge"))
			return nil
		},
	})
}
