package cli

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

func sitesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sites NETWORK",
		Short: "Print each site's availability, worst first",
		Long: `Print for each node the chance that it is up and reaches a core node that is up,
with its downtime and outages a year. The core is the file's, or that of --core.
Where exact figures are out of reach, all sites are estimated, each with a 99% interval.`,
		Example: `  netrel sites abilene --core Chicago,Denver
  netrel sites abilene --core Chicago --site Seattle
  netrel sites abilene --core Chicago --min-site-reliability "4 nines" --format csv`,
	}
	var (
		o                    solver.SitesOptions
		format, site, target string
		samples              int
	)
	choiceFlag(cmd, &format, "format", "the form of the output", "text", "csv", "json")
	cmd.Flags().StringVar(&site, "site", "", "also say what this `NODE` hangs on")
	cmd.Flags().StringVar(&target, "min-site-reliability", "", "mark the sites that miss this `P`, unless they have a target of their own")
	choiceFlag(cmd, &o.Method, "method", "how to answer", solver.MethodAuto, solver.MethodExact, solver.MethodSample)
	countFlag(cmd, &samples, "samples", "stop an estimate after N samples, so that it can be repeated")
	return networkCommand(cmd, eachSite, func(c *call) error {
		if cmd.Flags().Changed("min-site-reliability") {
			p, err := model.ParseProbability(target)
			if err != nil {
				return fmt.Errorf("--min-site-reliability: %w", err)
			}
			c.net.Requirement = model.Requirement{Goal: model.EverySite, MinReliability: p}
		}
		if topology.Core(c.net) == nil {
			return noCore(c.net)
		}
		chosen, causes, err := c.causesOf(site)
		if err != nil {
			return err
		}
		o.Options, o.Samples = c.options, int64(samples)
		o.Progress = func(a solver.Availability) {
			c.progress("mean downtime about %s after %s", text.Downtime(a.MeanUnreliability), text.Plural(a.Sites[0].Samples, "sample"))
		}
		a, err := solver.Sites(c.ctx, c.net, o)
		if err != nil {
			return err
		}
		if !a.Exact {
			c.note("these are estimates from %s, each with a 99%% interval", text.Plural(a.Sites[0].Samples, "sample"))
		}
		switch {
		case c.json || format == "json":
			return printJSON(c.out, describeSites(c.net, a, chosen, causes))
		case format == "csv":
			return c.printSitesCSV(sites.WithoutJunctions(c.net, a))
		}
		c.printSites(sites.WithoutJunctions(c.net, a))
		if chosen >= 0 {
			c.printCauses(chosen, causes)
		}
		return nil
	})
}

// noCore says how to name a core, with a likely one as the example.
func noCore(net *model.Network) error {
	v := topology.ProposeCore(net)
	if v < 0 {
		return errors.New("the network has no nodes, and so no sites")
	}
	name := net.Nodes[v].Name()
	if found, err := net.FindNode(name); err != nil || found != v {
		name = net.Nodes[v].ID
	}
	return fmt.Errorf(`the network has no core: name the nodes that sites must reach, as in --core %q, `+
		`which has the most edges, or give the file's nodes a column "core"`, name)
}

// causesOf returns the named site with what it hangs on, or −1 if no site is named.
func (c *call) causesOf(name string) (site int, causes []solver.Cause, err error) {
	if name == "" {
		return -1, nil, nil
	}
	if site, err = c.net.FindNode(name); err != nil {
		return -1, nil, fmt.Errorf("--site: %w", err)
	}
	causes, err = solver.Causes(c.ctx, c.net, site, c.options)
	return site, causes, err
}

type sitesJSON struct {
	Exact             bool       `json:"exact"`
	Samples           int64      `json:"samples,omitzero"`
	Core              []string   `json:"core"`
	MeanUnreliability float64    `json:"mean_unreliability"`
	Sites             []siteJSON `json:"sites"`
}

type siteJSON struct {
	ID            string      `json:"id"`
	Name          string      `json:"name"`
	Reliability   float64     `json:"reliability"`
	Unreliability float64     `json:"unreliability"`
	Interval      []float64   `json:"unreliability_interval,omitzero"`
	Downtime      float64     `json:"downtime_minutes_per_year"`
	Outages       float64     `json:"outages_per_year"`
	Customers     float64     `json:"customers"`
	Target        float64     `json:"min_reliability,omitzero"`
	Standing      string      `json:"target,omitzero"`
	Causes        []causeJSON `json:"hangs_on,omitzero"`
}

type causeJSON struct {
	partJSON
	Share float64 `json:"share"`
}

func describeSite(net *model.Network, site solver.Site) siteJSON {
	node := net.Nodes[site.Node]
	s := siteJSON{
		ID: node.ID, Name: node.Name(), Reliability: site.Reliability, Unreliability: site.Unreliability, Interval: intervalJSON(site.Evaluation),
		Downtime: site.Unreliability * text.Year.Minutes(), Outages: site.OutagesPerYear, Customers: node.Weight(),
	}
	if target, has := sites.Target(net, site.Node); has {
		s.Target, s.Standing = target.P(), sites.StandingOf(net, site).String()
	}
	return s
}

func describeSites(net *model.Network, a solver.Availability, chosen int, causes []solver.Cause) sitesJSON {
	all := sitesJSON{Exact: a.Exact, Samples: a.Sites[0].Samples, Core: nodeIDs(net, topology.Core(net)), MeanUnreliability: a.MeanUnreliability}
	for _, site := range a.Sites {
		s := describeSite(net, site)
		if site.Node == chosen {
			s.Causes = lists.Map(causes, func(cause solver.Cause) causeJSON {
				return causeJSON{describePart(net, cause.Part), cause.Share}
			})
		}
		all.Sites = append(all.Sites, s)
	}
	return all
}

func (c *call) printSitesCSV(a solver.Availability) error {
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	rows := [][]string{{
		"id", "name", "core", "reliability", "unreliability", "downtime_minutes_per_year", "outages_per_year",
		"customers", "min_reliability", "target", "exact", "unreliability_low", "unreliability_high",
	}}
	for _, site := range sites.WorstFirst(a) {
		s := describeSite(c.net, site)
		target, low, high := "", "", ""
		if s.Standing != "" {
			target = number(s.Target)
		}
		if s.Interval != nil {
			low, high = number(s.Interval[0]), number(s.Interval[1])
		}
		rows = append(rows, []string{
			text.Cell(s.ID), text.Cell(s.Name), strconv.FormatBool(c.net.Nodes[site.Node].Core), number(s.Reliability), number(s.Unreliability),
			number(s.Downtime), number(s.Outages), number(s.Customers), target, s.Standing, strconv.FormatBool(site.Exact()), low, high,
		})
	}
	return csv.NewWriter(c.out).WriteAll(rows)
}

func (c *call) printSites(a solver.Availability) {
	c.printf("%s: %s", cmp.Or(c.net.Name, "network"), strings.Join(sites.Summary(c.net, a), "; "))
	c.printf("")
	rows := [][]string{{"site", "availability", "nines", "down a year", "outages a year"}}
	hasCustomers := sites.HasCustomers(c.net)
	if hasCustomers {
		rows[0] = append(rows[0], "customers")
	}
	for _, site := range sites.WorstFirst(a) {
		node := c.net.Nodes[site.Node]
		row := []string{
			node.Name(), say.R(site.Evaluation), sites.Nines(site.Evaluation),
			sites.Downtime(site.Evaluation), sites.Outages(site),
		}
		if hasCustomers {
			row = append(row, text.Cost(node.Weight()))
		}
		var remarks []string
		if node.Core {
			remarks = append(remarks, "core")
		}
		if target, _ := sites.Target(c.net, site.Node); sites.StandingOf(c.net, site) == sites.Misses {
			remarks = append(remarks, "misses "+say.P(target))
		} else if sites.StandingOf(c.net, site) == sites.Unsure {
			remarks = append(remarks, "may miss "+say.P(target))
		}
		if !site.Exact() {
			remarks = append(remarks, sites.Range(site.Evaluation))
		}
		rows = append(rows, append(row, strings.Join(remarks, "; ")))
	}
	right := []int{2, 3, 4, 5}
	printColumns(c.out, rows, right[:len(rows[0])-2]...)
}

func (c *call) printCauses(site int, causes []solver.Cause) {
	const most = 10
	c.printf("")
	name := c.net.Nodes[site].Name()
	if len(causes) == 0 {
		c.printf("%s hangs on no part in service: it is cut off already, or nothing that can fail cuts it off.", name)
		return
	}
	rows := [][]string{{"share", name + " hangs on"}}
	for _, cause := range causes[:min(most, len(causes))] {
		rows = append(rows, []string{say.Roughly(cause.Exact) + text.Percent(cause.Share), say.PartName(c.net, cause.Part)})
	}
	printColumns(c.out, rows, 0)
}
