package sitesview

import (
	"slices"

	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/explain/say"
)

func (p *sitePane) toggleCore(node int) {
	was := p.env.Doc.Net().Nodes[node]
	p.env.Doc.Edit("core "+was.Name(), func(net *model.Network) { net.Nodes[node].Core = !was.Core })
	if was.Core {
		p.env.Say("%s is no longer part of the core.", was.Name())
	} else {
		p.env.Say("%s is part of the core. A site is up while it reaches any core node.", was.Name())
	}
}

func (v *View) pickCore() {
	edit.PickNode(v.env, "The core", func(core int) {
		node := v.env.Doc.Net().Nodes[core]
		if !node.Present() {
			v.env.Refuse("%s is a candidate node, which is no part of the network yet.", node.Name())
			return
		}
		v.env.Doc.Edit("core "+node.Name(), func(net *model.Network) {
			for i := range net.Nodes {
				net.Nodes[i].Core = i == core
			}
		})
		v.env.Say("The core is %s. On another site, c adds that to it.", node.Name())
	})
}

func (v *View) askTarget() {
	var now model.Probability
	if r := v.env.Doc.Net().Requirement; r.Goal == model.EverySite {
		now = r.MinReliability
	}
	edit.AskSiteTarget(v.env, "Target for every site", now, func(target model.Probability) error {
		v.env.Doc.Edit("target for every site", func(net *model.Network) {
			if target.P() > 0 {
				net.Requirement = model.Requirement{Goal: model.EverySite, MinReliability: target}
			} else if now.P() > 0 {
				net.Requirement = model.Requirement{}
			}
		})
		if target.P() > 0 {
			v.env.Say("A ! marks each site that misses it. Optimize, on 5, finds the cheapest edges that lift them all.")
		}
		return nil
	})
}

func (p *sitePane) askOwnTarget(node int) {
	site := p.env.Doc.Net().Nodes[node]
	edit.AskSiteTarget(p.env, "Target for "+site.Name(), site.MinReliability, func(target model.Probability) error {
		p.env.Doc.Edit("target of "+site.Name(), func(net *model.Network) { net.Nodes[node].MinReliability = target })
		return nil
	})
}

func (p *sitePane) askCustomers(node int) {
	site := p.env.Doc.Net().Nodes[node]
	edit.AskNumber(p.env, "Customers at "+site.Name(), site.Weight(), func(customers float64) {
		p.env.Doc.Edit("customers of "+site.Name(), func(net *model.Network) {
			net.Nodes[node].Customers, net.Nodes[node].HasCustomers = customers, true
		})
	})
}

// switchPart takes a part out of service or puts it back, and says so.
func switchPart(env *document.Env, part model.Part) {
	edit.SwitchPart(env, part)
	net := env.Doc.Net()
	env.Say("Now %s is %s. u undoes it.", say.PartName(net, part), say.State(part.Kind, net.Off(part)))
}

func (p *sitePane) toggleEdge(e int) {
	if net := p.env.Doc.Net(); e < len(net.Edges) && net.Usable(e) {
		switchPart(p.env, model.Part{Kind: model.EdgeKind, Index: e})
	}
}

func (p *sitePane) takeCauseOut() {
	switchPart(p.env, p.chosenCause()[0])
	p.onCauses = false
}

func (p *sitePane) pickEdge() {
	edges := slices.DeleteFunc(p.env.Doc.Net().Parts(), func(part model.Part) bool { return part.Kind != model.EdgeKind })
	pickPart(p.env, "Switch an edge", edges, func(i int) { switchPart(p.env, edges[i]) })
}

// pickPart asks for one of the parts by any words of its name.
func pickPart(env *document.Env, title string, parts []model.Part, picked func(i int)) {
	net := env.Doc.Net()
	env.Dialogs.Pick(dialog.Picker{Title: title, Hint: "Type part of its name.", Wide: true, Items: func(filter string) (items []dialog.Item) {
		for i, part := range parts {
			item := dialog.Item{Name: say.PartName(net, part), Pick: func() { picked(i) }}
			if net.Off(part) {
				item.Note = "off"
			}
			if dialog.Matches(item.Name, filter) {
				items = append(items, item)
			}
		}
		return items
	}})
}

func (p *sitePane) addFix(node int) {
	net, fix := p.env.Doc.Net(), p.diagnoses.fix
	switch {
	case fix == nil && (p.diagnoses.job.Running() || p.figures.stale):
		p.env.Refuse("The best fix is still being worked out.")
	case fix == nil:
		p.env.Refuse("No one edge would help %s.", net.Nodes[node].Name())
	case fix.Exists:
		p.toggleEdge(fix.Index)
	default:
		edit.Add(p.env, fix.Edge)
	}
}
