package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"netrel/ui"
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
  netrel eval triangle        print R, Q, nines and downtime
  netrel design abilene --min-reliability "5 nines"`,
	}
	var (
		in         input
		l          limits
		o          ui.Options
		background string
	)
	cmd.Flags().BoolVar(&o.ASCII, "ascii", false, "draw with ASCII only (the default where the locale or the terminal has no more)")
	choiceFlag(cmd, &background, "background", "the terminal's background", "auto", "dark", "light")
	in.addTo(cmd)
	l.addFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		source := append(args, "abilene")[0]
		l.apply()
		if o.File, err = in.load(source); err != nil {
			if hint := commandHint(cmd, source); hint != "" && len(args) > 0 && !exists(source) {
				return usagef("%q is neither a network nor a command%s", source, hint)
			}
			return err
		}
		if !isTerminal(os.Stdout) || !isTerminal(os.Stdin) && source != "-" {
			return usagef("the explorer needs a terminal; in a script, use %q", "netrel eval "+source)
		}
		if info, err := os.Stat(source); err == nil && info.Mode().IsRegular() && source != "-" {
			o.Source = source
		}
		o.Altered, o.Solver, o.TimeLimit = in.alters(), l.options, l.timeLimit
		o.Background, o.NoColor, o.StateDir = strings.TrimPrefix(background, "auto"), os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb", stateDir()
		if !cmd.Flags().Changed("ascii") {
			o.ASCII = asciiOnly()
		}
		if err := ui.Run(context.Background(), o); err != nil {
			return fmt.Errorf("the explorer ended: %w", err)
		}
		return nil
	}
	return cmd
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
