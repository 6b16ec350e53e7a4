package gis

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
)

// ofdsPart reads a node or a span of an OFDS network.
func (j *jsonReader) ofdsPart(isNode bool) error {
	f, err := j.ofdsFeature(isNode)
	j.features = append(j.features, f)
	return err
}

func (j *jsonReader) ofdsFeature(isNode bool) (*feature, error) {
	f, err := j.newFeature(j.Line)
	if err != nil {
		return nil, err
	}
	f.isNode, f.isEdge = isNode, !isNode
	return f, j.Object(func(name string) error {
		if (name == "location" || name == "route") && j.Peek() == '{' {
			return j.geometry(f)
		}
		return j.property(f, name)
	})
}

// ofdsEnd reads the node that a span in GeoJSON holds in place of the node's id.
func (j *jsonReader) ofdsEnd(span *feature, name string) error {
	origins := len(j.origins)
	node, err := j.ofdsFeature(true)
	if err != nil {
		return err
	}
	// The node is no feature of its own, so its place is that of the span.
	node.place, j.origins = span.place, j.origins[:origins]
	for i := range node.attrs {
		node.attrs[i].Line = span.place
	}
	span.ends = append(span.ends, node)
	return j.setProperty(span, name, cmp.Or(node.value(idKeys...), node.value(nameKeys...)))
}

// ofdsNetworkOf reads the network that a feature in GeoJSON says it belongs to.
func (j *jsonReader) ofdsNetworkOf(f *feature) error {
	var name string
	err := j.Object(func(member string) (err error) {
		switch member {
		case "id":
			f.network, err = j.Flat()
		case "name":
			name, err = j.Flat()
		default:
			err = j.Ignore()
		}
		return err
	})
	j.networks[f.network] = cmp.Or(name, j.networks[f.network])
	return err
}

// claimForNetwork marks the nodes and spans of one network in JSON.
func (j *jsonReader) claimForNetwork(parts []*feature, id string, values []draft.Attr) {
	if _, taken := j.networks[id]; taken {
		id = "#" + text.Count(len(j.networks))
	}
	for _, f := range parts {
		f.network = id
	}
	j.networks[id] = (&feature{attrs: values}).value("name")
}

// noteNetworks names the draft after its one network, or says that there are several.
func (j *jsonReader) noteNetworks() error {
	names := slices.Sorted(maps.Values(j.networks))
	switch {
	case j.nodesFile != "":
	case len(names) == 1 && names[0] != "":
		return j.graph.Set(&j.graph.GraphTable, 0, draft.Attr{Name: "name", Text: names[0], Line: 1})
	case len(names) > 1:
		for i, name := range names {
			names[i] = draft.Quote(name)
		}
		j.graph.Notef("the file holds %d networks, %s, which were read side by side as one", len(names), text.List(names, 4))
	}
	return nil
}

// carriesNoTraffic reports whether a feature's status is one of those that OFDS has besides "operational".
func (f *feature) carriesNoTraffic() bool {
	return slices.Contains(strings.Fields("proposed planned underconstruction inactive decommissioned"), key(f.value("status")))
}
