package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"netrel/model"
	"netrel/networks"
	"netrel/ui"
	"netrel/ui/internal/teach/course"
)

func exploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "netrel [NETWORK]",
		Short: "A terminal explorer for network reliability",
		Long: `netrel opens a network in the explorer: switch edges on and off, see what each
is worth, and find the cheapest design that is reliable enough. Press ? there
for the keys. Every answer is also a command, for scripts.

NETWORK is a file, - for standard input, or a name from "netrel list".`,
		Example: `  netrel                      explore abilene
  netrel backbone.gml         explore a file
  netrel learn                take the course
  netrel eval triangle        print R, Q, nines and downtime
  netrel design abilene --min-reliability "5 nines"`,
	}
	return explorerCommand(cmd, &ui.Options{})
}

func learnCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn [NETWORK]",
		Short: "Take the course: seven short chapters, from states to CEM",
		Long: `Open the explorer at its course. Each chapter explains an idea, works an example and gives you a
turn: on the course's own networks, or on NETWORK if you name one. In the explorer, 0 leads there too.`,
		Example: `  netrel learn
  netrel learn --chapter 3 ring:5`,
	}
	o := &ui.Options{Learn: true}
	countFlag(cmd, &o.Chapter, "chapter", "start at this chapter, and not at the contents")
	cmd.PreRunE = func(_ *cobra.Command, args []string) error {
		if o.LearnOnFile = len(args) > 0; o.Chapter > len(course.Chapters()) {
			return usagef("--chapter takes a number from 1 to %d", len(course.Chapters()))
		}
		return nil
	}
	return explorerCommand(cmd, o)
}

// explorerCommand makes cmd a command that opens the explorer, on abilene if it is given none.
func explorerCommand(cmd *cobra.Command, o *ui.Options) *cobra.Command {
	var (
		in         = input{rule: sitesByDefault}
		l          limits
		background string
	)
	cmd.Flags().BoolVar(&o.ASCII, "ascii", false, "draw with ASCII only (the default where the locale or the terminal has no more)")
	choiceFlag(cmd, &background, "background", "the terminal's background", "auto", "dark", "light")
	in.addTo(cmd)
	l.addFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		source := append(args, "abilene")[0]
		l.apply()
		o.Reading, _ = in.readOptions() // load reports any error
		o.Adjust = func(file *networks.File) error {
			if err := in.adjust(file); err != nil {
				return err
			}
			return checkCore(file.Network)
		}
		if o.File, err = in.load(source); canAsk(source, err) {
			o.InDoubt, o.File = source, networks.File{Network: &model.Network{}}
		} else if err != nil {
			if hint := commandHint(cmd, source); hint != "" && len(args) > 0 && !exists(source) {
				return usagef("%q is neither a network nor a command%s", source, hint)
			}
			return err
		}
		if err := checkCore(o.File.Network); err != nil {
			return err
		}
		if !isTerminal(os.Stdout) || !isTerminal(os.Stdin) && source != "-" {
			return usagef("the explorer needs a terminal; in a script, use %q", "netrel eval "+source)
		}
		if info, err := os.Stat(source); err == nil && info.Mode().IsRegular() && source != "-" && o.InDoubt == "" {
			o.Source = source
		}
		o.Altered, o.Solver, o.TimeLimit = in.alters(), l.options, l.timeLimit
		o.Background, o.NoColor, o.StateDir = strings.TrimPrefix(background, "auto"), os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb", stateDir()
		if !cmd.Flags().Changed("ascii") {
			o.ASCII = asciiOnly()
		}
		if err := ui.Run(context.Background(), *o); err != nil {
			return fmt.Errorf("the explorer ended: %w", err)
		}
		return nil
	}
	return cmd
}

// canAsk reports whether the error is a doubt that the explorer can put to the user, which takes a file that can be read again.
func canAsk(source string, err error) bool {
	_, isDoubt := errors.AsType[*networks.DoubtError](err)
	info, statErr := os.Stat(source)
	return isDoubt && source != "-" && statErr == nil && info.Mode().IsRegular() && isTerminal(os.Stdout) && isTerminal(os.Stdin)
}

// asciiOnly reports whether the locale names an encoding other than UTF-8, or the terminal is a kind that has no braille.
// With no locale at all, as on Windows and in most containers, the terminal is taken to be modern.
func asciiOnly() bool {
	locale, terminal := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"))), os.Getenv("TERM")
	return locale != "" && !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8") ||
		terminal == "dumb" || terminal == "linux" || strings.HasPrefix(terminal, "vt") && !strings.HasPrefix(terminal, "vte")
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// stateDir returns the folder for unsaved edits.
func stateDir() string {
	base := os.Getenv("XDG_STATE_HOME")
	if home, err := os.UserHomeDir(); base == "" && err == nil {
		base = filepath.Join(home, ".local", "state")
		if config, err := os.UserConfigDir(); err == nil && (runtime.GOOS == "windows" || runtime.GOOS == "darwin") {
			base = config
		}
	}
	if base == "" {
		return filepath.Join(os.TempDir(), fmt.Sprint("netrel-drafts-", os.Getuid()))
	}
	return filepath.Join(base, "netrel", "drafts")
}
