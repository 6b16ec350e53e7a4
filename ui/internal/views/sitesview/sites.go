package sitesview

import (
	"cmp"
	"slices"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/sites"
)

// An order is a way to sort the sites.
type order int

const (
	worstFirst order = iota
	byCustomerMinutes
	byName
	orders
)

var orderNames = [orders]string{"worst first", "by customer-minutes", "by name"}

// sitePane is the list of sites, with what the selected one hangs on.
type sitePane struct {
	env     *document.Env
	figures *figures
	list    widget.List
	order   order
	rows    []solver.Site
	// listed holds the order and figures.changes as they were when rows was sorted.
	listed [2]int
	// selected is a node. It stays selected as the list is sorted anew.
	selected int

	diagnoses *diagnoses
	causeList widget.List
	// onCauses says that the box of details has the focus.
	onCauses bool
}

func newSitePane(env *document.Env, f *figures) *sitePane {
	p := &sitePane{env: env, figures: f, selected: none, diagnoses: newDiagnoses(env, f)}
	p.list.Moved = func() { p.selected, p.onCauses, p.causeList.Cursor = p.rows[p.list.Cursor].Node, false, 0 }
	p.causeList.Moved = func() { p.onCauses = true }
	return p
}

func (p *sitePane) sync() {
	if now := [2]int{int(p.order), p.figures.changes}; now != p.listed {
		p.listed = now
		p.sort()
	}
	p.list.Cursor = max(0, slices.IndexFunc(p.rows, func(site solver.Site) bool { return site.Node == p.selected }))
	if p.list.SetLen(len(p.rows)); len(p.rows) == 0 {
		return
	}
	p.selected = p.rows[p.list.Cursor].Node
	p.diagnoses.sync(p.rows, p.list.Cursor)
	p.causeList.SetLen(len(p.causes()))
	if _, known := p.diagnoses.causes[p.selected]; known && p.causeList.Len == 0 {
		p.onCauses = false
	}
}

func (p *sitePane) sort() {
	net := p.figures.net
	p.rows = sites.WorstFirst(p.figures.now)
	switch p.order {
	case byCustomerMinutes:
		lost := func(site solver.Site) float64 { return site.Unreliability * net.Nodes[site.Node].Weight() }
		slices.SortStableFunc(p.rows, func(a, b solver.Site) int { return cmp.Compare(lost(b), lost(a)) })
	case byName:
		slices.SortStableFunc(p.rows, func(a, b solver.Site) int { return cmp.Compare(net.Nodes[a.Node].Name(), net.Nodes[b.Node].Name()) })
	}
}

func (p *sitePane) causes() []solver.Cause { return p.diagnoses.causes[p.selected] }

// onSite returns an action on the selected site.
func (p *sitePane) onSite(act func(node int)) func() {
	return func() {
		if len(p.rows) == 0 {
			p.env.Refuse("No site is listed yet.")
			return
		}
		act(p.selected)
	}
}

func (p *sitePane) keys() []widget.Key {
	keys := []widget.Key{
		{Press: "enter", Hint: "add the fix", Help: "add the edge that helps this site most", Do: p.onSite(p.addFix)},
		{Press: "c", Hint: "core", Help: "make the node part of the core, or take it out", Do: p.onSite(p.toggleCore)},
		{Press: "tab shift+tab", Hint: "its parts", Help: "to the parts that the site hangs on, and back", Do: p.flipFocus},
		{Press: "s", Hint: "sort", Help: "sort by downtime, customer-minutes or name", Do: func() { p.order = (p.order + 1) % orders }},
		{Press: "/", Help: "find a site", Do: func() { edit.PickNode(p.env, "Find site", func(node int) { p.selected = node }) }},
		{Press: "n", Help: "type the site's number of customers", Do: p.onSite(p.askCustomers)},
		{Press: "O", Help: "type the site's own target", Do: p.onSite(p.askOwnTarget)},
	}
	if !p.onCauses || len(p.causes()) == 0 {
		return append(keys, p.list.Keys("site")...)
	}
	return slices.Concat([]widget.Key{
		{Press: "space", Hint: "take out", Help: "take the part out of service; u puts it back", Do: p.takeCauseOut},
		{Press: "+ =", Hint: "p", Help: "raise or lower the part's p", Name: "raise p", Do: func() { edit.StepPOf(p.env, p.chosenCause(), 1) }},
		{Press: "- _", Name: "lower p", Do: func() { edit.StepPOf(p.env, p.chosenCause(), -1) }},
		{Press: "p", Help: "type the part's p", Do: func() { edit.TypePOf(p.env, p.chosenCause()) }},
		{Press: "tab shift+tab esc", Hint: "sites", Help: "back to the list of sites", Do: p.flipFocus},
	}, p.causeList.Keys("part"), keys)
}

func (p *sitePane) chosenCause() []model.Part {
	return []model.Part{p.causes()[p.causeList.Cursor].Part}
}

func (p *sitePane) flipFocus() {
	if p.causeList.Len == 0 {
		p.env.Refuse("The site hangs on no part in service, as far as is known yet.")
		return
	}
	p.onCauses = !p.onCauses
}
