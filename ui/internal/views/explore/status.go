package explore

import (
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/say"
)

// status says which nodes are cut off, and what Space would do to the selected part.
func (p *partList) status() []canvas.Span {
	net, part := p.env.Doc.Net(), p.part()
	var spans []canvas.Span
	if apart := p.env.Live.CutOff; len(apart) > 0 {
		spans = append(spans, canvas.S("Cut off: "+say.NodeNames(net, apart, 3)+". ", theme.Bad|theme.Bold))
	}
	switch {
	case len(p.rows) == 0:
		return spans
	case !present(net, part) && part.Kind == model.EdgeKind:
		return append(spans, canvas.S(model.EdgeID(part.Index)+" leads to a candidate node, and counts only once that is chosen.", theme.Dim))
	case part.Kind == model.NodeKind && net.Nodes[part.Index].Candidate && !net.Off(part):
		return append(spans, canvas.S(name(net, part)+" is a candidate, at a cost of "+text.Cost(net.Nodes[part.Index].Cost)+". Space chooses it, or takes it out again.", theme.Plain))
	}
	spans = append(spans, canvas.S(say.ShortName(net, part)+" "+say.State(part.Kind, !net.Off(part))+": ", theme.Bold))
	spans = append(spans, p.effect(part)...)
	if part.Kind == model.EdgeKind {
		spans = append(spans, p.edgeDetails(part)...)
	}
	return spans
}

// effect gives R and the downtime with a part switched, and the nodes that this would cut off.
func (p *partList) effect(part model.Part) []canvas.Span {
	net, live := p.env.Doc.Net(), p.env.Live
	if net.Off(part) {
		return p.switchedFigures(part, theme.Good)
	}
	isEdge := part.Kind == model.EdgeKind
	if isEdge && live.Bridges[part.Index] && topology.AllOrNothing(net) {
		return []canvas.Span{canvas.S("R 0, since it is a bridge", theme.Bad)}
	}
	var cutOff, notDiverse []int
	if !live.AllLost() && (!isEdge || live.Bridges[part.Index]) {
		cutOff, notDiverse = topology.CutOffBy(net, part)
	}
	if len(cutOff) == 0 {
		return p.switchedFigures(part, theme.Bad)
	}
	spans := []canvas.Span{canvas.S("R 0", theme.Bad)}
	if !topology.AllOrNothing(net) {
		spans = p.switchedFigures(part, theme.Bad)
	}
	spans = append(spans, canvas.S(", it cuts off "+say.NodeNames(net, cutOff, 1), theme.Bad))
	if isEdge {
		return spans // Its details follow.
	}
	return append(spans, canvas.S(".", theme.Bad), notDiverseNote(net, notDiverse))
}

// switchedFigures gives R and the downtime with a part switched, as far as they are known.
func (p *partList) switchedFigures(part model.Part, ink theme.Style) []canvas.Span {
	live := p.env.Live
	s := live.SensitivityOf(part)
	r, q, known := live.Switched(part)
	switch {
	case !known && !live.Stale && live.Err == nil && !live.Working():
		return []canvas.Span{canvas.S("out of reach at this size, so space tries it", theme.Plain)}
	case !known:
		return []canvas.Span{canvas.S("R …", theme.Ghost)}
	case !s.Exact || !live.Now.Exact():
		return []canvas.Span{canvas.S("R ≈ "+text.ReliabilityTo(r, q, 2), ink)}
	}
	says, change := "R "+text.Reliability(r, q), s.Value*p.env.Doc.Net().P(part).P()
	if change > 0 && says == "R "+text.Reliability(live.Now.Reliability, live.Now.Unreliability) {
		says = "R changes by only " + text.Figure(change, 2)
	}
	return []canvas.Span{canvas.S(says, ink), canvas.S(", "+text.Downtime(q)+" down a year", theme.Plain)}
}

// edgeDetails gives what switching an edge costs or saves, its groups, what is assumed of it, and the formula of s_e.
func (p *partList) edgeDetails(part model.Part) []canvas.Span {
	net := p.env.Doc.Net()
	edge, money, formula, groups := net.Edges[part.Index], ", saves ", "s_e = (R(G) − R(G−e)) / p", groupNames(net, part)
	if edge.Off {
		money, formula = ", costs ", "s_e = (R(G+e) − R(G)) / p"
	}
	if edge.P.P() == 0 {
		formula = "s_e = R(G/e) − R(G−e)"
	}
	if money += text.Cost(edge.Cost); edge.Fixed {
		money = ", built already"
	}
	caveat := say.Caveat(net, []int{part.Index})
	if caveat.Text != "" {
		caveat.Text = " ·" + strings.TrimSuffix(caveat.Text, ".")
	}
	if groups != "" {
		groups = " · in " + groups
	}
	return []canvas.Span{canvas.S(money, theme.Plain), canvas.S(groups, theme.Mark), caveat, canvas.S(" · "+formula, theme.Dim)}
}

// notDiverseNote names one of the nodes whose routes all share the risk just spoken of, if there are any.
func notDiverseNote(net *model.Network, nodes []int) canvas.Span {
	if len(nodes) == 0 {
		return canvas.Span{}
	}
	return canvas.S(" Not diverse: the routes of "+net.Nodes[nodes[0]].Name()+" all share it.", theme.Warn|theme.Bold)
}
