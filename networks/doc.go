// Package networks reads, writes and makes networks.
//
// # Reading
//
// [Load] opens a file or makes a built-in network, such as "abilene" or
// "grid:4x4"; [Catalogue] lists those. [Read] takes the content from a reader.
// The content decides the format: netrel's own JSON, node-link JSON, CSV and
// TSV, bare lists of edges, cost matrices, .xlsx, GML, GraphML, DOT, graph6 or
// SNDlib. The zero [Options] take p and cost from the file; others name the
// columns, fill in a missing p, or derive it from length with a [LengthModel].
//
// A file with two plausible readings is refused with a [DoubtError], which names the
// option that settles it. [Inspect] also shows how a table is read.
// Whatever had to be assumed comes back in [File.Notes]: show them to the user.
// An error names the file, the line, the value and the remedy.
//
// A file may have 64 MiB and 200,000 edges, and nest 100 deep. Reading takes
// time and memory in proportion to its size.
//
// # Writing
//
// [Save] replaces a file atomically, in the format that [FormatOf] gives for its
// name. [Write] takes a writer and a [Format]. Both return what the format cannot
// hold of the network; [JSON] holds all of it.
//
// docs/formats.md and docs/tables.md have the names, units and rules of each format.
package networks
