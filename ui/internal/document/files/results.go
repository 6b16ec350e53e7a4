package files

import (
	"context"
	"io"
	"slices"

	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/explain/mapped"
	"netrel/ui/internal/explain/picture"
	"netrel/ui/internal/explain/say"
)

// exportResults writes a picture or a map, once its figures have been worked out.
// The edges that were switched on since the network was opened or saved are those to build.
func (f *Files) exportResults(path string, format networks.Format) {
	env := f.env
	net, places, before, options := env.Doc.Net(), env.Layout, env.Doc.Saved().Design(), env.Options
	if !sameEdges(env.Doc.Saved(), net) {
		before = nil
	}
	env.Inform("Working out the figures for %s…", path)
	f.export(func(ctx context.Context, post work.Post) {
		results, missing := mapped.Of(ctx, net, before, options)
		post(func() {
			var lost []string
			written := env.WriteFile(path, func(w io.Writer) (err error) {
				if picture.IsSVG(path) {
					return picture.Results(w, net, places, results)
				}
				lost, err = networks.WriteMap(w, format, net, results.Results)
				return err
			})
			if written && missing != nil {
				env.Inform("Wrote %s, but with %v.", path, missing[0])
			} else if written && len(lost) > 0 {
				env.Inform("Wrote %s, but %s", path, say.Lost(lost))
			}
		})
	})
}

// sameEdges reports whether every edge of old still has its index, so that the two designs can be compared.
func sameEdges(old, now *model.Network) bool {
	return len(old.Edges) <= len(now.Edges) && slices.EqualFunc(old.Edges, now.Edges[:len(old.Edges)], func(a, b model.Edge) bool {
		return a.Source == b.Source && a.Target == b.Target
	})
}
