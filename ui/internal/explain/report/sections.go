package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/mapped"
	"netrel/ui/internal/explain/picture"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

func (r *report) page(ctx context.Context) Page {
	page := Page{Title: r.now.name() + ": reliability report", Measure: r.measure, Lead: r.lead()}
	page.Sections = []Section{r.figures()}
	if r.before != nil {
		page.Title = r.now.name() + ": before and after"
		page.Sections = append(page.Sections, r.plan())
	}
	page.Sections = append(page.Sections,
		r.networkMap(ctx), r.worstSites(), r.gains(), r.weakPoints(), r.paretoPlot(), r.assumptions())
	page.Sections = slices.DeleteFunc(page.Sections, func(s Section) bool { return s.Heading == "" })
	return page
}

// lead says in a sentence or two what a reader most wants to know.
func (r *report) lead() string {
	lead := r.failure() + " for " + aYear(r.now.whole)
	if r.before != nil {
		lead += ", against " + aYear(r.before.whole) + " before"
	}
	if worst := r.worst(); len(worst) > 0 && worst[0].Unreliability > 0 {
		name := r.now.Net.Nodes[worst[0].Node].Name()
		lead += fmt.Sprintf(". The worst site, %s, is without the core for %s", name, aYear(worst[0].Evaluation))
	}
	return lead + "."
}

// failure says what it means to be down, by the report's measure.
func (r *report) failure() string {
	switch net := r.now.Net; {
	case r.bySites():
		return "The " + sites.MeanOf(r.now.Net) + " is without the core"
	case len(net.Terminals) == 1:
		return net.Nodes[net.Terminals[0]].Name() + " is down"
	case len(net.Terminals) > 1:
		return say.NodeNames(net, net.Terminals, 4) + " are not all connected"
	}
	return "Some node is cut off from the others"
}

func aYear(e solver.Evaluation) string {
	if e.Unreliability == 1 {
		return "the whole year"
	}
	return sites.Downtime(e) + " a year"
}

func (r *report) figures() Section {
	table, studies := &Table{Columns: []Column{words(""), numbers("this design")}}, []*study{r.now}
	if r.before != nil {
		table.Columns, studies = []Column{words(""), numbers("before"), numbers("after")}, []*study{r.before, r.now}
	}
	// row adds a figure that at least one of the designs has.
	row := func(name string, figure func(*study) string) {
		cells := []string{name}
		for _, s := range studies {
			cells = append(cells, figure(s))
		}
		if strings.Join(cells[1:], "") != "" {
			table.add(cells...)
		}
	}
	row("Reliability", func(s *study) string { return say.R(s.whole) })
	row("Nines", func(s *study) string { return sites.Nines(s.whole) })
	row("Down a year", func(s *study) string { return sites.Downtime(s.whole) })
	row("Its 99% interval", func(s *study) string { return onlyIf(!s.whole.Exact(), sites.Range(s.whole)) })
	row("Outages a year", func(s *study) string {
		perYear, _, known := s.whole.Outages(s.Net)
		return onlyIf(known, say.Roughly(s.whole.Exact())+text.Figure(perYear, 2))
	})
	row("Mean outage", func(s *study) string {
		_, minutes, _ := s.whole.Outages(s.Net)
		return onlyIf(minutes > 0, say.Roughly(s.whole.Exact())+text.Downtime(minutes/text.Year.Minutes()))
	})
	row("Down a year for the "+sites.MeanOf(r.now.Net), func(s *study) string {
		// Under the measure sites, that is the downtime above.
		isNews := s.sites.Sites != nil && !r.bySites()
		return onlyIf(isNews, say.Roughly(s.sites.Exact)+text.Downtime(s.sites.MeanUnreliability))
	})
	row("Sites that miss their target", func(s *study) string {
		// A target that was set only for the later design holds for both.
		aimed := *s.Net
		if r.now.Net.Requirement.Goal == model.EverySite {
			aimed.Requirement = r.now.Net.Requirement
		}
		missing := slices.DeleteFunc(slices.Clone(s.sites.Sites), func(site solver.Site) bool { return sites.StandingOf(&aimed, site) != sites.Misses })
		return onlyIf(sites.HasTargets(&aimed), say.Roughly(s.sites.Exact)+text.Count(len(missing)))
	})
	row("Nodes", func(s *study) string { return text.Count(len(s.Net.Nodes)) })
	row("Shared-risk groups", func(s *study) string { return onlyIf(len(s.Net.Groups) > 0, text.Count(len(s.Net.Groups))) })
	row("Edges in service", func(s *study) string { return text.Count(len(s.Net.Design().Edges())) })
	row("Their cost, built or not", func(s *study) string {
		cost := 0.0
		for _, e := range s.Net.Design().Edges() {
			cost += s.Net.Edges[e].Cost
		}
		return text.Cost(cost) + assumedMark(s.Net, s.Net.Design().Edges(), model.AssumedCost)
	})
	row("These figures are", func(s *study) string {
		return cmp.Or(onlyIf(s.whole.Exact() && (s.sites.Exact || s.sites.Sites == nil), "exact"), "estimates, where marked ≈") +
			onlyIf(assumed(s.Net, s.Net.Design().Edges(), model.AssumedP) != nil, ", on assumed p")
	})
	about := fmt.Sprintf("Reliability is the mean chance that %s. Downtime and outages are those of the %s.",
		say.Measure(r.now.Net), sites.MeanOf(r.now.Net))
	return Section{Heading: "Figures", Text: onlyIf(r.bySites(), about), Table: table}
}

func onlyIf(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}

func (r *report) networkMap(ctx context.Context) Section {
	var svg strings.Builder
	results := mapped.Results{Whole: &r.now.whole}
	if results.Sensitivity = r.now.whole.Sensitivity; r.now.sites.Sites != nil {
		results.SetSites(r.now.sites)
	}
	if r.before != nil {
		results.Build = onlyIn(r.now.Net, r.before.Net)
	}
	picture.Results(&svg, r.now.Net, layout.Of(ctx, r.now.Net), results) // A Builder does not fail.
	return Section{Heading: "Map", Picture: svg.String()}
}

func (r *report) worstSites() Section {
	net, worst := r.now.Net, r.worst()
	if len(worst) == 0 {
		return Section{}
	}
	table := &Table{Columns: []Column{words("site"), numbers("nines"), numbers("down a year"), numbers("outages a year")}}
	hasTargets := sites.HasTargets(net)
	if hasTargets {
		table.Columns = append(table.Columns, words("target"))
	}
	table.Columns = append(table.Columns, words("hangs on, with the share of its downtime"))
	for _, site := range worst {
		down := sites.Downtime(site.Evaluation) + onlyIf(!site.Exact(), " ("+sites.Range(site.Evaluation)+")")
		row := []string{net.Nodes[site.Node].Name(), sites.Nines(site.Evaluation), down, sites.Outages(site)}
		if target, has := sites.Target(net, site.Node); hasTargets {
			row = append(row, onlyIf(has, sites.StandingOf(net, site).String()+" "+say.P(target)))
		}
		table.add(append(row, sites.HangsOn(net, r.causes[site.Node], 2))...)
	}
	about := say.Sentence(strings.Join(sites.Summary(net, r.now.sites), "; "))
	about += " A site is down when it has failed, or reaches no core node that is up."
	if len(worst) < len(r.now.sites.Sites) {
		about += fmt.Sprintf(" These are the worst %d of %s.", len(worst), text.Count(len(r.now.sites.Sites)))
	}
	return Section{Heading: "Worst sites", Text: about, Table: table}
}

func (r *report) weakPoints() Section {
	if len(r.cuts) == 0 {
		return Section{}
	}
	table := &Table{Columns: []Column{words("parts that fail together")}}
	about := "The likeliest ways in which the network falls apart, with their shares of its downtime."
	if r.bySites() {
		table.Columns = append(table.Columns, numbers("customers cut off"))
		about = "The failures that cost the " + sites.MeanOf(r.now.Net) + " the most downtime, with their shares of it."
	}
	table.Columns = append(table.Columns, numbers("down a year"), numbers("share"))
	for _, cut := range r.cuts {
		parts := cut.Parts()
		row := []string{say.PartNames(r.now.Net, parts, 6) + onlyIf(len(parts) == 1, ", alone")}
		if r.bySites() {
			row = append(row, text.Percent(cut.Loss))
		}
		down := text.Downtime(say.Unreliability(cut)) + assumedMark(r.now.Net, cut.Edges, model.AssumedP)
		share := say.Roughly(r.now.whole.Exact()) + text.Percent(say.Share(cut, r.now.whole))
		table.add(append(row, down, share)...)
	}
	return Section{Heading: "Weak points", Text: about, Table: table}
}

func (r *report) paretoPlot() Section {
	if len(r.front.Points) < 2 {
		return Section{}
	}
	chart := frontier.Chart{Front: r.front, Current: frontier.Locate(r.front.Points, r.now.Net, r.now.whole)}
	var svg strings.Builder
	picture.Pareto(&svg, r.now.Net, chart) // A Builder does not fail.
	about := "The best reliability that each cost can buy, from the edges that the network lists."
	if r.bySites() {
		about += " It is that of the " + sites.MeanOf(r.now.Net) + "."
	}
	if !r.front.Exact {
		about += " The plot is approximate, so better designs may exist."
	}
	return Section{Heading: "Cost against reliability", Text: about, Picture: svg.String()}
}
