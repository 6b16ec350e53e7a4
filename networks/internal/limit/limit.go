// Package limit holds the sizes past which a file or a generator is refused.
package limit

const (
	// Bytes is the most that a file may hold, and that a workbook may unpack to.
	Bytes = 64 << 20
	// Edges is the most edges that a network may have.
	Edges = 200_000
	// Nodes is as many as the most edges can touch.
	Nodes = 2 * Edges
	// Values is the most cells or attributes that a file may have.
	Values = 50 * Edges
	// Line is the most bytes in a line of a table: over 200 for each cell of the widest matrix within Values.
	Line = 1 << 20
	// Together is the most values of one node, one edge, one array or the graph itself.
	Together = Nodes + Edges
	// Mentions is how often DOT may name nodes: each twice, and both ends of each edge in both directions.
	Mentions = 2*Nodes + 4*Edges
	// Points is the most positions that a map may have.
	Points = 4_000_000
	// Attributes is the most that one tag of XML may have.
	Attributes = 10_000
	// Depth is how far lists, objects, elements and subgraphs may nest.
	Depth = 100
)
