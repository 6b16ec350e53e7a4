package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/explain/remedy"
)

// input holds the flags that say how to read a network, and what to change in it.
type input struct {
	cmd                *cobra.Command
	p, defaultP        string
	nodeP, groupP      string
	reading            networks.Options // the options that are plain text
	fromLength         bool
	length             networks.LengthModel
	terminals, core    []string
	off, on, set       []string
	largest, fixDesign bool
	// measure is empty unless --measure is given.
	measure model.Measure
	rule    measureRule
}

func (in *input) addTo(cmd *cobra.Command) {
	in.cmd, cmd.Args, cmd.ValidArgsFunction = cmd, arguments, completeNetwork
	flags, usual := cmd.Flags(), networks.UsualLengthModel()
	flags.SortFlags = false
	flags.StringVarP(&in.p, "probability", "p", "", "give all edges this `P`: 0.999, 99.9% or \"3 nines\"")
	flags.StringVar(&in.defaultP, "default-p", "", "the `P` of edges that have none")
	flags.StringVar(&in.nodeP, "node-p", "", "give all nodes this `P`")
	flags.StringVar(&in.groupP, "group-p", "", "give all shared-risk groups this `P`")
	flags.Var(&parsedFlag{"hours", "12", func(s string) (err error) {
		in.reading.MTTR, err = parseHours(s)
		return err
	}}, "mttr", "the repair time of the parts that have none of their own")
	flags.StringArrayVar(&in.terminals, "terminals", nil, "the `NODES` that must be connected, as in A,B (default all)")
	flags.StringArrayVar(&in.core, "core", nil, "the `NODES` of which a site must reach one, as in A,B")
	in.addMeasureFlag(cmd)
	flags.StringArrayVar(&in.off, "off", nil, "take a `PART` out: an edge, as in e3 or A-B, a node or a group (repeatable)")
	flags.StringArrayVar(&in.on, "on", nil, "switch a `PART` on (repeatable)")
	flags.StringArrayVar(&in.set, "set", nil, "give one part its p, as `PART=P` (repeatable)")
	flags.BoolVar(&in.fixDesign, "built", false, "fix the edges that are on as already built")
	flags.BoolVar(&in.largest, "largest-component", false, "keep only the largest connected part")
	flags.StringVar(&in.reading.PField, "p-field", "", "the `NAME` of the column or attribute that holds p")
	flags.StringVar(&in.reading.CostField, "cost-field", "", "the `NAME` of the one that holds the cost")
	flags.BoolVar(&in.fromLength, "p-from-length", false, "take each edge's p from its length")
	flags.Float64Var(&in.length.FailuresPerYear, "failure-rate", usual.FailuresPerYear, "for that, the `N` failures a year of each 1,000 km")
	flags.Float64Var(&in.length.RepairHours, "repair-time", usual.RepairHours, "and the `HOURS` that a repair takes")
	flags.StringVar(&in.reading.LengthField, "length-field", "", "the `NAME` of the column or attribute that holds the length")
	flags.StringVar(&in.reading.Ignore, "ignore", "", "the `NAMES` of the edges' columns that are not to be read")
	flags.StringVar(&in.reading.Ends, "ends", "", "the two `COLUMNS` that hold an edge's ends, by name or number, as in 2,3")
	flags.StringVar((*string)(&in.reading.ReadAs), "read-as", "", "the file's `FORMAT`, such as csv, matrix, adjacency or gml")
	flags.StringVar(&in.reading.Encoding, "encoding", "", "the code page's `NAME`, for text that is not Unicode")
	flags.StringVar(&in.reading.Sheet, "sheet", "", "the `NAME` of the workbook's sheet of edges")
	flags.StringVar(&in.reading.Repeats, "repeats", "", "A-B and B-A are one edge or two: `merge|parallel`")
	flags.StringVar(&in.reading.LengthUnit, "length-unit", "", "the `UNIT` of a length that names none: m, km, mi or ft")
	flags.StringVar(&in.reading.Nodes, "nodes", "", "the `FILE` that holds the points for a map of lines")
	distanceFlag(cmd, &in.reading.Snap, "snap", "100m", "the widest gap across which the end of a map's line is joined")
	distanceFlag(cmd, &in.reading.DuctsWithin, "ducts-within", "", "make a shared risk of routes that run this close, with --p-from-length")
}

func completeNetwork(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, entry := range networks.Catalogue() {
		if len(args) == 0 && strings.HasPrefix(entry.Example, typed) {
			names = append(names, cobra.CompletionWithDesc(entry.Example, entry.Summary))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func (in *input) given(names ...string) bool {
	return slices.ContainsFunc(names, in.cmd.Flags().Changed)
}

// alters reports whether the flags replace values that the file has.
func (in *input) alters() bool {
	return in.given(
		"probability", "node-p", "group-p", "mttr", "set",
		"terminals", "core", "measure", "built", "largest-component",
		"p-field", "cost-field", "length-field", "ignore",
		"p-from-length", "failure-rate", "repair-time", "ducts-within")
}

func (in *input) readOptions() (o networks.Options, err error) {
	o = in.reading
	o.MarkAssumed = true
	if in.fromLength || in.given("failure-rate", "repair-time") {
		if in.given("probability") {
			return o, usagef("-p and p from length both set every p: give one of them")
		}
		o.Length = &in.length
	} else if o.DuctsWithin > 0 {
		return o, usagef("a duct's p comes from its length: add --p-from-length to --ducts-within")
	}
	probability := func(name, typed string) (*model.Probability, error) {
		if !in.given(name) {
			return nil, nil
		}
		p, err := model.ParseProbability(typed)
		if err != nil {
			return nil, fmt.Errorf("--%s: %w", name, err)
		}
		return &p, nil
	}
	var errs [4]error
	o.P, errs[0] = probability("probability", in.p)
	o.DefaultP, errs[1] = probability("default-p", in.defaultP)
	o.NodeP, errs[2] = probability("node-p", in.nodeP)
	o.GroupP, errs[3] = probability("group-p", in.groupP)
	return o, cmp.Or(errs[:]...)
}

// load reads a network and applies the flags to it.
func (in *input) load(source string) (file networks.File, err error) {
	options, err := in.readOptions()
	switch {
	case err != nil:
	case source == "-":
		file, err = networks.Read(os.Stdin, "standard input", options)
	default:
		file, err = networks.Load(source, options)
	}
	if err != nil {
		return file, err
	}
	remedy.WordNotes(&file)
	err = in.adjust(&file)
	return file, err
}

// adjust applies the flags that change a network once it has been read.
func (in *input) adjust(file *networks.File) error {
	net := file.Network
	if err := in.chooseTerminals(net); err != nil {
		return fmt.Errorf("--terminals: %w", err)
	}
	if err := in.chooseCore(net); err != nil {
		return fmt.Errorf("--core: %w", err)
	}
	if in.largest {
		notes, err := keepLargest(net)
		if err != nil {
			return fmt.Errorf("--largest-component: %w", err)
		}
		file.Notes = append(file.Notes, notes...)
	}
	in.chooseMeasure(file)
	return in.changeParts(net)
}

func keepLargest(net *model.Network) (notes []string, err error) {
	keep, nodes, edges := topology.LargestComponent(net), len(net.Nodes), len(net.Edges)
	for _, v := range append(topology.Core(net), net.Terminals...) {
		if !keep[v] {
			return nil, fmt.Errorf("the terminal or core node %q lies outside it: choose another, or leave the flag out", net.Nodes[v].Name())
		}
	}
	topology.KeepNodes(net, keep)
	if len(net.Nodes) < nodes {
		notes = []string{fmt.Sprintf("kept the largest component, without %s and %s; the rest are numbered anew from e1",
			text.Plural(nodes-len(net.Nodes), "node"), text.Plural(edges-len(net.Edges), "edge"))}
	}
	return notes, nil
}
