package cli

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"netrel/networks"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/practice"
)

func practiceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "practice",
		Short: "Print exercises in factoring, with a worked key",
		Long: `Print a sheet of exercises, each a different network that needs at least one split, and after it, on a
page of its own, the key with every step. The same seed and difficulty always give the same exercises.`,
		Example: `  netrel practice --seed 7
  netrel practice --seed 7 --difficulty easy --format html --part sheet > sheet.html
  netrel practice --seed 7 --difficulty easy --format html --part key > key.html`,
		Args:              arguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	var (
		difficulty   practice.Difficulty
		format, part string
		count        = 4
	)
	cmd.Flags().SortFlags = false
	seed := cmd.Flags().Uint64("seed", 0, "which exercises to make")
	choiceFlag(cmd, &difficulty, "difficulty", "how large they are", practice.Medium, practice.Easy, practice.Hard)
	countFlag(cmd, &count, "count", "how many exercises; JSON has one unless told")
	choiceFlag(cmd, &format, "format", "how to print them", "markdown", "html", "json")
	choiceFlag(cmd, &part, "part", "what to print", "both", "sheet", "key")
	c := &call{}
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON")
	cmd.RunE = func(*cobra.Command, []string) error {
		format, err := c.formatOrJSON(cmd, format)
		switch {
		case err != nil:
			return err
		case count < 1 || count > practice.MaxCount:
			return usagef("--count takes a number from 1 to %d", practice.MaxCount)
		case format == "json" && !cmd.Flags().Changed("count"):
			count = 1
		}
		sheet := practice.Sheet{Title: fmt.Sprintf("Network reliability, sheet %d (%s)", *seed, difficulty), ShowTasks: part != "key", ShowKey: part != "sheet"}
		if sheet.Exercises, err = practice.Make(context.Background(), *seed, difficulty, count); err != nil {
			return err
		}
		c.out = bufio.NewWriter(os.Stdout)
		switch format {
		case "json":
			err = c.practiceJSON(sheet.Exercises)
		case "html":
			err = sheet.HTML(c.out)
		default:
			sheet.Markdown(c.out)
		}
		if err != nil {
			return err
		}
		return c.out.Flush()
	}
	return cmd
}

type exerciseJSON struct {
	Network       json.RawMessage `json:"network"`
	Reliability   float64         `json:"reliability"`
	Unreliability float64         `json:"unreliability"`
	Splits        int             `json:"splits"`
	Steps         []stepJSON      `json:"steps"`
	// More holds the exercises after the first.
	More []exerciseJSON `json:"more,omitempty"`
}

func (c *call) practiceJSON(exercises []practice.Exercise) error {
	var all []exerciseJSON
	for _, e := range exercises {
		var saved bytes.Buffer
		if _, err := networks.Write(&saved, networks.JSON, e.Net); err != nil {
			return err
		}
		one := exerciseJSON{Network: saved.Bytes(), Reliability: e.R().P(), Unreliability: e.R().Q(), Splits: e.Splits}
		for _, step := range e.Steps {
			one.Steps = append(one.Steps, newStepJSON(narrate.Narrator{Net: e.Net}, step))
		}
		all = append(all, one)
	}
	all[0].More = all[1:]
	return printJSON(c.out, all[0])
}
