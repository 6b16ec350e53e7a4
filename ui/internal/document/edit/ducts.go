package edit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/say"
)

// A DuctFinder makes shared-risk groups of the routes that run side by side, as one step that can be undone.
type DuctFinder struct {
	env *document.Env
	job *work.Job
	// found is told the index of the first new group.
	found func(group int)
	// within is the distance of the latest search in km, and searched the document's revision just after it.
	within   float64
	searched int
}

// NewDuctFinder returns a finder that starts with 50 m: both sides of a wide road.
func NewDuctFinder(env *document.Env, found func(group int)) *DuctFinder {
	return &DuctFinder{env: env, job: env.Runner.NewJob(), found: found, within: 0.05, searched: -1}
}

// Find searches at once. Where that has been done already, it asks for another distance.
func (d *DuctFinder) Find() {
	net := d.env.Doc.Net()
	switch {
	case !slices.ContainsFunc(net.Edges, hasRoute):
		d.env.Refuse("No edge has a route, so there is no telling which share a duct. o opens a map in GeoJSON or KML.")
	case d.searched == d.env.Doc.Revision().Any || slices.ContainsFunc(net.Groups, topology.FoundDuct):
		d.env.Dialogs.Prompt(dialog.Prompt{
			Title: "Routes share a duct if they run within", Hint: "a distance, such as 20m or 0.5km", Initial: text.Distance(d.within),
			Accept: func(typed string) error {
				km, err := ParseDistance(typed)
				if err == nil {
					d.within = km
					d.confirm()
				}
				return err
			},
		})
	default:
		d.confirm()
	}
}

func hasRoute(e model.Edge) bool { return e.Route.Len() > 0 }

// confirm asks before it would replace probabilities that were given, and do not come from length.
func (d *DuctFinder) confirm() {
	net := d.env.Doc.Net()
	m, fromLength := lengthModelOf(net)
	if fromLength || !slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return hasRoute(e) && e.Assumed&model.AssumedP == 0 }) {
		d.search(m, fromLength)
		return
	}
	d.env.Dialogs.Ask("Find shared ducts", "A duct's p comes from its length, and so then does each route's. That replaces the p that the edges have now; u brings it back.",
		widget.Key{Press: "y enter", Hint: "go on", Help: "take p from length, and find the ducts", Do: func() { d.search(m, false) }})
}

// lengthModelOf returns the model by which most routes got their p, or the usual one if there is none.
// By such a model, the odds q/p of an edge and of its ducts add up to length × rate × repair time.
func lengthModelOf(net *model.Network) (m networks.LengthModel, found bool) {
	odds := func(p model.Probability) float64 { return p.Q() / p.P() }
	shared := make([]float64, len(net.Edges))
	for _, g := range net.Groups {
		for i := 0; i < len(g.Edges) && topology.FoundDuct(g); i++ {
			shared[g.Edges[i]] += odds(g.P)
		}
	}
	type fit struct {
		networks.LengthModel
		km float64
	}
	var fits []fit
	for e, edge := range net.Edges {
		if hours := net.RepairTime(model.Part{Index: e}); hasRoute(edge) && edge.Length > 0 && edge.Assumed&model.AssumedP == 0 {
			rate := (odds(edge.P) + shared[e]) * text.Year.Hours() / hours / (edge.Length / 1000)
			fits = append(fits, fit{networks.LengthModel{FailuresPerYear: rate, RepairHours: hours}, edge.Length})
		}
	}
	usual, count := networks.UsualLengthModel(), len(fits)
	if count == 0 {
		return usual, false
	}
	slices.SortFunc(fits, func(a, b fit) int { return cmp.Compare(a.FailuresPerYear, b.FailuresPerYear) })
	median := fits[count/2]
	agrees := func(m networks.LengthModel) bool { return math.Abs(m.FailuresPerYear/median.FailuresPerYear-1) < 1e-9 }
	fits = slices.DeleteFunc(fits, func(f fit) bool { return !agrees(f.LengthModel) })
	// Edges of one length and one p agree on any model, so they show none.
	if 2*len(fits) > count && (agrees(usual) || slices.ContainsFunc(fits, func(f fit) bool { return f.km != median.km })) {
		return median.LengthModel, true
	}
	return usual, false
}

// search finds the ducts in the background, and gives the downtime without and with them. Both figures take p from length.
func (d *DuctFinder) search(m networks.LengthModel, wasFromLength bool) {
	env, net, within, options := d.env, d.env.Doc.Net(), d.within, d.env.Options
	env.Inform("Looking for routes that run within %s of each other…", text.Distance(within))
	d.job.Compute(func(ctx context.Context, post work.Post) {
		after := net.Clone()
		lengths, err := networks.FindDucts(after, within, m)
		var change string
		if len(lengths) > 0 {
			before := after.Clone()
			before.Groups = before.Groups[:len(before.Groups)-len(lengths)]
			for e, edge := range before.Edges {
				if hasRoute(edge) {
					before.Edges[e].P = m.Availability(edge.Length)
				}
			}
			change = compare(ctx, before, after, options)
		}
		post(func() {
			switch {
			case err != nil:
				env.Refuse("%s", say.Sentence(remedy.Message(err)))
			case env.Doc.Net() != net:
				env.Refuse("The network changed during the search for ducts. d searches again.")
			case len(lengths) == 0 && !slices.ContainsFunc(net.Groups, topology.FoundDuct):
				env.Say("No routes run within %s of each other for 1 km or more. d tries another distance.", text.Distance(within))
			default:
				env.Dialogs.Close() // It may be about a group that is going.
				env.Doc.Edit("find shared ducts", func(n *model.Network) { *n = *after })
				d.report(lengths, change, m, wasFromLength)
			}
			d.searched = env.Doc.Revision().Any
		})
	})
}

// compare words the downtime before and after, or returns "" if either is not to be had.
func compare(ctx context.Context, before, after *model.Network, options solver.Options) string {
	var downtimes [2]string
	for i, net := range []*model.Network{before, after} {
		e, err := solver.Evaluate(ctx, net, solver.EvaluateOptions{Options: options})
		if err != nil || e.Reliability == 0 {
			return ""
		}
		downtimes[i] = say.Roughly(e.Exact()) + text.Downtime(e.Unreliability)
	}
	return ": down " + downtimes[0] + " → " + downtimes[1] + " a year"
}

func (d *DuctFinder) report(lengths []float64, change string, m networks.LengthModel, wasFromLength bool) {
	if len(lengths) == 0 {
		d.env.Say("No routes run within %s of each other, so the ducts found before are gone. u undoes that.", text.Distance(d.within))
		return
	}
	total, basis := 0.0, ""
	for _, km := range lengths {
		total += km
	}
	if !wasFromLength {
		basis = fmt.Sprintf(", both with p from length (%g cuts a year in 1,000 km, %g h to mend)", m.FailuresPerYear, m.RepairHours)
	}
	d.found(len(d.env.Doc.Net().Groups) - len(lengths))
	d.env.Inform("%s within %s, %s in all%s%s. u undoes; d tries another distance.",
		text.Plural(len(lengths), "shared duct"), text.Distance(d.within), text.Distance(total), change, basis)
}
