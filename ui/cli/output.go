package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/explain/say"
)

// stdout takes the progress line off the terminal before it writes.
type stdout struct{ call *call }

func (s stdout) Write(p []byte) (int, error) {
	if isTerminal(os.Stdout) {
		s.call.clearProgress()
	}
	return os.Stdout.Write(p)
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// printf prints one line of the result, cleaned of control characters.
func (c *call) printf(format string, args ...any) {
	fmt.Fprintln(c.out, text.Clean(fmt.Sprintf(format, args...)))
}

// note tells the user something beside the result, on standard error.
func (c *call) note(format string, args ...any) {
	c.clearProgress()
	fmt.Fprintln(os.Stderr, "note:", text.Clean(fmt.Sprintf(format, args...)))
}

// progress shows how long work stands, on a terminal only, and not more often than can be read. Any goroutine may call it.
func (c *call) progress(format string, args ...any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if time.Since(c.start) < 300*time.Millisecond || time.Since(c.shown) < 100*time.Millisecond {
		return
	}
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil {
		fmt.Fprint(os.Stderr, "\r\x1b[K", canvas.Truncate(text.Clean(fmt.Sprintf(format, args...)), width-1))
		c.shown = time.Now()
	}
}

func (c *call) clearProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.shown.IsZero() {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		c.shown = time.Time{}
	}
}

// printJSON prints a value as indented JSON.
func printJSON(w io.Writer, value any) error {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// The encoder lets through the controls above ASCII, which a terminal would obey.
	for rest := b.String(); ; {
		i := strings.IndexFunc(rest, func(r rune) bool { return r >= 0x7f && unicode.In(r, unicode.Cc, unicode.Bidi_Control) })
		if i < 0 {
			_, err := io.WriteString(w, rest)
			return err
		}
		r, size := utf8.DecodeRuneInString(rest[i:])
		fmt.Fprintf(w, `%s\u%04x`, rest[:i], r)
		rest = rest[i+size:]
	}
}

// printColumns prints rows as a table. Columns are flush left but for those that right lists by index.
func printColumns(w io.Writer, rows [][]string, right ...int) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			// The last cell of a short row runs on, rather than widen its column.
			if i+1 < len(row) || slices.Contains(right, i) {
				widths[i] = max(widths[i], canvas.Width(cell))
			}
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			gap := strings.Repeat(" ", max(0, widths[i]-canvas.Width(cell)))
			if slices.Contains(right, i) {
				cell, gap = gap+cell, ""
			}
			line.WriteString(text.Clean(cell) + gap + "  ")
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// formatOrJSON returns the format that --format and --json ask for together.
func (c *call) formatOrJSON(cmd *cobra.Command, format string) (string, error) {
	if c.json && cmd.Flags().Changed("format") && format != "json" {
		return "", usagef("--json and --format %s ask for two formats: give one", format)
	}
	if c.json {
		return "json", nil
	}
	return format, nil
}

func (c *call) printLines(lines []string) {
	for _, line := range lines {
		c.printf("%s", line)
	}
}

// subject names the network, with its terminals if they are not all its nodes.
func (c *call) subject() string {
	name := cmp.Or(c.net.Name, "the network")
	if len(c.net.Terminals) > 0 {
		name += ", between " + say.NodeNames(c.net, c.net.Terminals, 6)
	}
	return name
}
