package draft

import (
	"slices"

	"netrel/internal/setting"
)

// Choices are the user's answers to doubts, as networks.Options has them. An empty one is no answer.
type Choices struct {
	Ends, ReadAs, Encoding, Sheet, Repeats, LengthUnit string
	// LengthField names the column of lengths, and Ignore those that are not to be read, with commas between.
	LengthField, Ignore string
	// Snap is in km. Nodes holds the bytes of the file of a map's points, which has the name NodesName.
	Snap             float64
	Nodes, NodesName string
}

// The answers to a doubt about repeats.
const (
	Merge    = "merge"
	Parallel = "parallel"
)

// Check refuses the answers that are wrong whatever the file.
func (c Choices) Check() error {
	if !slices.Contains([]string{"", Merge, Parallel}, c.Repeats) {
		return setting.Errorf("the value of %v is %q: give merge or parallel", setting.Option("Repeats"), c.Repeats)
	}
	if !slices.Contains([]string{"", "m", "km", "mi", "ft"}, c.LengthUnit) {
		return setting.Errorf("the value of %v is %q: give m, km, mi or ft", setting.Option("LengthUnit"), c.LengthUnit)
	}
	return nil
}

// A Doubt is the refusal of a file that has two plausible readings, which give different networks.
type Doubt struct {
	fault error
	// Setting is the field of networks.Options that settles it, such as "Ends".
	Setting string
	// Answers are the likely values of that field.
	Answers []string
}

func (d *Doubt) Error() string { return d.fault.Error() }

func (d *Doubt) Unwrap() error { return d.fault }

// Doubtf returns a [*Doubt]. Its message says only what is in doubt: the first
// rows of the file, the setting and the answers are added below it.
func Doubtf[Line int | int32](line Line, setting string, answers []string, format string, args ...any) error {
	return &Doubt{Errorf(line, format, args...), setting, answers}
}

// PreviewRows is how many rows of a file are kept to be shown.
const PreviewRows = 40

// A Preview is the start of a table as its reader sees it.
type Preview struct {
	// Rows start with the header, if Headed.
	Rows   [][]string
	Headed bool
	// Names has the name in the draft of each column.
	Names []string
	// Roles says for some of those names what they were read as: "p", "cost" and so on.
	Roles map[string]string
	// Ends are the columns of an edge's ends. They are equal if the table has no such two.
	Ends [2]int
	// Sheets are those of a workbook, and Sheet is the one that is shown.
	Sheets []string
	Sheet  string
}

// FirstRows returns the rows to show with a doubt: those of the table, else the ends of the first edges.
func (g *Graph) FirstRows() [][]string {
	if g.Preview.Rows != nil {
		return g.Preview.Rows
	}
	var rows [][]string
	for _, e := range g.Edges[:min(len(g.Edges), PreviewRows)] {
		rows = append(rows, []string{e.Source, e.Target})
	}
	return rows
}
