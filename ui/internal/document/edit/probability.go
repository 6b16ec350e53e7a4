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
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/explain/say"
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
// From 1 the first step down is to four nines, since a dozen nines are as good as perfect.
func step(p model.Probability, by int) model.Probability {
	if p.Q() == 0 && by < 0 {
		return model.Fails(1e-4)
	}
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

// StepP is [StepPOf] for the marked edges, or the selected one.
func StepP(env *document.Env, by int) {
	if edges, _, ok := chosen(env); ok {
		StepPOf(env, doc.Parts(model.EdgeKind, edges...), by)
	}
}

// StepPOf raises p of the parts by one step, or lowers it if by is negative.
func StepPOf(env *document.Env, parts []model.Part, by int) {
	names, before := shortNames(env, parts), env.Doc.Net().P(parts[0])
	switch {
	case !changeParts(env, "p of "+names, parts, func(net *model.Network, part model.Part) { net.SetP(part, step(net.P(part), by)) }):
		env.Refuse("p of %s is %s already.", names, before)
	case len(parts) == 1:
		env.Say("p of %s: %s → %s", names, say.P(before), say.P(step(before, by)))
	default:
		env.Say("Moved p of %s one step.", names)
	}
}

// TypeP is [TypePOf] for the marked edges, or the selected one.
func TypeP(env *document.Env) {
	if edges, _, ok := chosen(env); ok {
		TypePOf(env, doc.Parts(model.EdgeKind, edges...))
	}
}

// TypePOf asks for p of the parts.
func TypePOf(env *document.Env, parts []model.Part) {
	label := "p of " + shortNames(env, parts)
	env.Dialogs.Prompt(dialog.Prompt{
		Title: label, Hint: `0.999, 99.9%, "3 nines", or MTBF/MTTR as in 8760/12`, Initial: env.Doc.Net().P(parts[0]).String(),
		Accept: func(typed string) error {
			p, err := parseP(typed)
			if err == nil {
				changeParts(env, label, parts, func(net *model.Network, part model.Part) { net.SetP(part, p) })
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

// PFromLength asks for a failure rate and a repair time, and gives every edge
// that has a length, or every marked one, the availability that follows and that repair time.
func PFromLength(env *document.Env) {
	var edges []int
	all := len(env.Doc.Marked()) == 0
	for e, edge := range env.Doc.Net().Edges {
		if edge.Length > 0 && (all || env.Doc.IsMarked(model.Part{Kind: model.EdgeKind, Index: e})) {
			edges = append(edges, e)
		}
	}
	if edges == nil {
		env.Refuse("These edges have no length. It comes from the file, or from the latitude and longitude of their ends.")
		return
	}
	usual := networks.UsualLengthModel()
	env.Dialogs.Prompt(dialog.Prompt{
		Title: "p from length, for " + text.Plural(len(edges), "edge"), Hint: "failures a year for each 1,000 km / hours to repair",
		Initial: fmt.Sprintf("%g/%g", usual.FailuresPerYear, usual.RepairHours),
		Accept: func(typed string) error {
			failures, hours, err := parsePair(typed)
			if err != nil || failures > 1e9 || hours > 1e9 {
				return fmt.Errorf("%q is not a rate and a time: write failures a year for each 1,000 km, a slash, and hours to repair", typed)
			}
			m := networks.LengthModel{FailuresPerYear: failures, RepairHours: hours}
			change(env, "p from length", edges, func(e *model.Edge) {
				// A p from a length that was made up is made up too.
				if e.P, e.MTTR, e.Assumed = m.Availability(e.Length), hours, e.Assumed&^model.AssumedP; e.Assumed&model.AssumedLength != 0 {
					e.Assumed |= model.AssumedP
				}
			})
			net := env.Doc.Net()
			done := fmt.Sprintf("Set p of %s of %s from their length.", text.Count(len(edges)), text.Plural(len(net.Edges), "edge"))
			if rest := say.Assumed(net, net.Design().Edges(), model.AssumedP); rest != nil {
				env.Inform("%s The p of %s is still assumed, and marked ?. To type it, filter by :assumed with /, then press M and p.", done, text.Plural(len(rest), "edge"))
			} else {
				env.Say("%s", done)
			}
			return nil
		},
	})
}
