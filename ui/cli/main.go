// Package cli is netrel's command line.
package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"netrel/internal/text"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/explain/remedy"
)

// The exit statuses.
const (
	exitDone = iota
	exitBadInput
	exitBadUsage
	exitInfeasible
)

// A usageError is a mistake in the form of the command line, as opposed to in its input.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Main runs the command that os.Args names, and returns the exit status.
func Main() int {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // A double click on Windows opens the explorer.
	cmd, err := rootCommand().ExecuteC()
	if err == nil {
		return exitDone
	}
	message := remedy.Message(err)
	// A doubt shows rows of the file on lines of their own, and has cleaned each.
	if _, is := errors.AsType[*networks.DoubtError](err); !is {
		message = text.Clean(message)
	}
	fmt.Fprintln(os.Stderr, "netrel:", message)
	if _, is := errors.AsType[usageError](err); is {
		fmt.Fprintf(os.Stderr, "Run %q for its usage and examples.\n", cmd.CommandPath()+" --help")
		return exitBadUsage
	}
	if _, is := errors.AsType[*solver.InfeasibleError](err); is {
		return exitInfeasible
	}
	return exitBadInput
}

func rootCommand() *cobra.Command {
	root := exploreCommand()
	root.Version, root.SilenceErrors, root.SilenceUsage = version(), true, true
	root.SetVersionTemplate("netrel {{.Version}}\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(evalCommand(), sitesCommand(), maintainCommand(), reportCommand(),
		tableCommand(), factorCommand(), paretoCommand(), transitionsCommand(),
		designCommand(), expandCommand(), convertCommand(), listCommand(),
		learnCommand(), polynomialCommand(), pathsCommand(), practiceCommand())
	return root
}

// commandHint returns a "did you mean" for a mistyped command, or "".
func commandHint(root *cobra.Command, typed string) string {
	var names []string
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return text.DidYouMean(typed, names)
}

// arguments checks a command's arguments against its Use line, where one in brackets may be left out.
func arguments(cmd *cobra.Command, args []string) error {
	names := strings.Fields(cmd.Use)[1:]
	switch {
	case len(args) > len(names) && !cmd.HasParent():
		return usagef("%q is not a command%s", args[0], commandHint(cmd, args[0]))
	case len(args) > len(names):
		return usagef("%q is one argument too many for %q", args[len(names)], "netrel "+cmd.Use)
	case len(args) < len(names) && names[len(args)] == "NETWORK":
		return usagef("%s needs a NETWORK: a file, - for standard input, or a name from \"netrel list\"", cmd.Name())
	case len(args) < len(names) && names[len(args)][0] != '[':
		return usagef("%s needs a %s", cmd.Name(), names[len(args)])
	}
	return nil
}
