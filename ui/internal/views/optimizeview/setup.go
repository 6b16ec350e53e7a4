package optimizeview

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/say"
)

// A choice is a method as the view offers it.
type choice struct {
	method     solver.Method
	name, note string
	// terminalsOnly says that it serves no other measure.
	terminalsOnly bool
}

var choices = [...]choice{
	{solver.MethodAuto, "auto", "the best of the next three", false},
	{solver.MethodDynamic, "dynamic", "for backbones; proves", true},
	{solver.MethodExact, "exact", "branch and bound; proves", false},
	{solver.MethodTable, "table", "all designs, if they fit; proves", false},
	{solver.MethodJan, "jan", "Jan et al. 1993; proves, slowly", true},
	{solver.MethodGAKBS, "gakbs", "Dengiz et al. 1997; genetic", true},
	{solver.MethodSGA, "sga", "their simple genetic search", true},
	{solver.MethodForest, "expansion", "add the best candidate node", false},
}

// serves reports whether the method can search by the network's measure.
func (c choice) serves(net *model.Network) bool {
	return !c.terminalsOnly || net.Measured() == model.MeasureTerminals
}

func choiceOf(method solver.Method) choice {
	return choices[slices.IndexFunc(choices[:], func(c choice) bool { return c.method == method })]
}

func nameOf(method solver.Method) string { return choiceOf(method).name }

func isGenetic(method solver.Method) bool {
	return method == solver.MethodGAKBS || method == solver.MethodSGA
}

// An outline says what a network leaves to choose.
type outline struct {
	// optional counts the usable edges that are not fixed, and spare those of them that are off.
	optional, spare int
	// siteTargets says that there is a core, and a site with a target of its own.
	candidates, siteTargets bool
}

func outlineOf(net *model.Network) (o outline) {
	o.candidates = slices.ContainsFunc(net.Nodes, func(v model.Node) bool { return !v.Present() })
	o.siteTargets = topology.Core(net) != nil && goal.HasOwnTargets(net)
	for e, edge := range net.Edges {
		if net.Usable(e) && !edge.Fixed {
			if o.optional++; edge.Off {
				o.spare++
			}
		}
	}
	return o
}

// method returns the method for the next run: the user's if it serves the measure,
// else expansion where there is nothing else to choose.
func (v *View) method() solver.Method {
	switch {
	case v.chosen != "" && choiceOf(v.chosen).serves(v.env.Doc.Net()):
		return v.chosen
	case v.outline.candidates && v.outline.spare == 0:
		return solver.MethodForest
	}
	return solver.MethodAuto
}

// nextNine is the origin of the goal that the view proposes where there are edges to add.
const nextNine = "one more nine than now"

// requirement returns the goal of the next run, and where it comes from if the user has not set it.
func (v *View) requirement() (req model.Requirement, origin string) {
	own, now := v.env.Doc.Net().Requirement, v.env.Live.Now
	switch {
	case v.asked.Goal != model.NoGoal:
		return v.asked, ""
	case own.Goal == model.EverySite:
		return own, ""
	case own.Goal != model.NoGoal:
		return own, "the network's own"
	case v.outline.siteTargets:
		return model.Requirement{Goal: model.EverySite}, ""
	case !now.Known || now.Reliability == 0:
		return atLeast(model.Works(0.9)), "one nine"
	case v.outline.spare > 0 || v.outline.candidates:
		return oneMoreNine(now.Unreliability), nextNine
	case now.Unreliability == 0:
		return atLeast(model.Works(1)), "as now"
	case now.Reliability < 0.9:
		return atLeast(model.Works(rounded(0.9 * now.Reliability))), "a little under what it has"
	}
	// With every edge on there is no more to be had, so the question is what can be spared.
	return atLeast(model.Fails(rounded(math.Pow(10, -math.Floor(nines(now.Unreliability)))))), "the whole nines it has"
}

func atLeast(p model.Probability) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: p}
}

func oneMoreNine(q float64) model.Requirement { return atLeast(model.Fails(rounded(q / 10))) }

// rounded returns x with two significant digits.
func rounded(x float64) float64 {
	y, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
	return y
}

// accept takes any requirement from a prompt, since it is the run that says whether one can be met.
func (v *View) accept(req model.Requirement) error {
	v.asked = req
	v.start()
	return nil
}

func (v *View) askTarget() {
	initial := ""
	if req, _ := v.requirement(); req.Goal == model.Cheapest {
		initial = req.MinReliability.String()
	}
	edit.AskTarget(v.env, initial, v.accept)
}

func (v *View) askSiteTarget() {
	if topology.Core(v.env.Doc.Net()) == nil {
		v.env.Refuse("Sites need a core to reach. In Sites, on 6, C names one.")
		return
	}
	var now model.Probability
	if req, _ := v.requirement(); req.Goal == model.EverySite {
		now = req.MinReliability
	}
	edit.AskSiteTarget(v.env, "Cheapest design in which every site reaches", now, func(target model.Probability) error {
		if target.P() == 0 && !v.outline.siteTargets {
			return errors.New("no site has a target of its own: type one for all")
		}
		return v.accept(model.Requirement{Goal: model.EverySite, MinReliability: target})
	})
}

func (v *View) askBudget() {
	initial := v.env.Doc.Net().Cost()
	if req, _ := v.requirement(); req.Goal == model.MostReliable {
		initial = req.Budget
	}
	edit.AskBudget(v.env, initial, v.accept)
}

func (v *View) askOneMoreNine() {
	switch live := v.env.Live; {
	case !live.Now.Known || live.Stale:
		v.env.Refuse("The reliability of the current design is not known yet. t takes a target.")
	case live.Now.Unreliability == 0:
		v.env.Refuse("The current design never fails, so there is no further nine.")
	default:
		v.asked = oneMoreNine(live.Now.Unreliability)
		v.start()
	}
}

func (v *View) askMethod() {
	matching := func(filter string) (items []dialog.Item) {
		for _, c := range choices {
			item := dialog.Item{Name: c.name, Note: c.note, Pick: func() { v.searchWith(c) }}
			if !c.serves(v.env.Doc.Net()) {
				item.Note = "only for terminals"
			}
			if strings.HasPrefix(c.name, strings.ToLower(strings.TrimSpace(filter))) {
				items = append(items, item)
			}
		}
		return items
	}
	v.env.Dialogs.Pick(dialog.Picker{Title: "Search with", Hint: "type to filter", Items: matching})
}

func (v *View) searchWith(c choice) {
	if net := v.env.Doc.Net(); !c.serves(net) {
		v.env.Refuse("The method %s serves only terminals, and R is now the chance that %s. %s changes the measure.",
			c.name, say.Measure(net), document.MeasureKey)
		return
	}
	v.chosen = c.method
	v.start()
}
