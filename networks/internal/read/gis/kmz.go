package gis

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
)

// readKMZ reads the main document: doc.kml, else the first of the KML files that lie least deep in the archive.
// GDAL leaves that without placemarks, and puts each layer in a file of its own. Then all the others are read.
func (r *reader) readKMZ(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written, so no path is a danger
		return damaged(err)
	}
	documents := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool {
		return !strings.EqualFold(path.Ext(f.Name), ".kml") || strings.HasPrefix(path.Base(f.Name), "._")
	})
	if len(documents) == 0 {
		return errors.New("the archive holds no KML file: save the map again as KMZ or KML")
	}
	depth := func(f *zip.File) int {
		if strings.EqualFold(f.Name, "doc.kml") {
			return -1
		}
		return strings.Count(f.Name, "/")
	}
	slices.SortStableFunc(documents, func(a, b *zip.File) int { return depth(a) - depth(b) })
	main, others, room, before := documents[0], documents[1:], uint64(limit.Bytes), len(r.features)
	if err := r.readMember(main, &room); err != nil || len(others) == 0 {
		return err
	}
	if len(r.features) > before {
		r.graph.Notef("the archive holds %d KML files, and only %s was read", len(documents), draft.Quote(main.Name))
		return nil
	}
	r.graph.Notef("%s has no placemarks, so the archive's other KML files were read", draft.Quote(main.Name))
	for _, member := range others {
		if err := r.readMember(member, &room); err != nil {
			return fmt.Errorf("in %s, %w", draft.Quote(member.Name), err)
		}
	}
	return nil
}

// readMember reads one document, and takes its size from the room that is left.
func (r *reader) readMember(member *zip.File, room *uint64) error {
	// Package zip fails a member that unpacks to more than it declares.
	if member.UncompressedSize64 > *room {
		return fmt.Errorf("the archive unpacks to more than the limit of %s: cut the map down to the part that you need", text.Bytes(limit.Bytes))
	}
	*room -= member.UncompressedSize64
	content, err := member.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close()
	data, err := io.ReadAll(content)
	if err != nil {
		return damaged(err)
	}
	document, err := r.decode(data)
	if err != nil {
		return err
	}
	return r.readKML(document)
}

func damaged(err error) error {
	return fmt.Errorf("the KMZ archive is damaged, cut off or locked (%w): save it again", err)
}
