package ui

import (
	"flag"
	"fmt"
	"html"
	"image/color"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
)

var remake = flag.Bool("remake", false, "write the manual's pictures and its table of keys anew")

func holdTo(t *testing.T, path, made string) {
	if *remake {
		if err := os.WriteFile(path, []byte(made), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if strings.ReplaceAll(content(path), "\r\n", "\n") != made {
		t.Errorf("%s is out of date: run go test ./ui -run Manual -remake", path)
	}
}

func TestManualListsEveryKey(t *testing.T) {
	var b strings.Builder
	b.WriteString("# Keys\n\n`?` shows these in the explorer, and `:` searches them. This page is made from the same tables, by `go test ./ui -run Manual -remake`.\n")
	section := func(title string, keys []widget.Key, without []widget.Legend) []widget.Legend {
		fmt.Fprintf(&b, "\n## %s\n\n| key | does |\n| --- | --- |\n", title)
		legends := widget.Legends(keys)
		for _, l := range legends {
			if !slices.ContainsFunc(without, func(o widget.Legend) bool { return o.Long == l.Long && o.Help == l.Help }) {
				fmt.Fprintf(&b, "| `%s` | %s |\n", l.Long, l.Help)
			}
		}
		return append(legends, without...)
	}
	u := start(t, "triangle")
	global := section("Everywhere", slices.Concat(u.globalKeys(), u.terminalKeys()), nil)
	explore := section("Explore", u.tabs[0].Keys(), global)
	for _, place := range [][2]string{
		{"tab", "Explore: the drawing"}, {"t", "Explore: nodes"}, {"G", "Explore: groups"}, {"w", "Explore: weak points"}, {"S", "Explore: suggested edges"}, {"i", "Explore: what if"},
	} {
		u.press(place[0])
		section(place[1], u.tabs[0].Keys(), explore)
	}
	for i, tab := range u.tabs[1:] {
		u.press(tabKey(i + 1))
		shown := section(tab.name, tab.Keys(), global)
		if tab.name == "Sites" {
			u.press("tab")
			section("Sites: what a site hangs on", tab.Keys(), shown)
			u.press("m")
			section("Sites: maintenance", tab.Keys(), shown)
		}
	}
	holdTo(t, "../docs/keys.md", b.String())
}

func TestManualPicturesAreTheExplorer(t *testing.T) {
	for _, p := range []struct {
		name, network, keys string
		width, height       int
	}{
		{"explore", "abilene", "end up up up space s home down down down down", 150, 32},
		{"factor", "bridge", "2 right right right", 140, 36},
		{"transitions", "triangle", "3", 140, 36},
		{"pareto", "abilene", "4 K", 140, 36},
		{"optimize", "abilene", "B 6 c 5 space", 140, 36},
		{"sites", "backbone", "6", 140, 36},
		{"learn", "abilene", "0 down enter right right", 80, 24},
	} {
		u := start(t, p.network)
		u.resize(p.width, p.height)
		u.press(p.keys)
		holdTo(t, "../docs/pictures/"+p.name+".svg", screenshot(u.frame, u.width, u.height))
	}
}

// screenshot draws a frame as a dark terminal would. Braille, bars and frames become shapes, so that it needs no particular font.
func screenshot(frame string, columns, rows int) string {
	const w, h, ink, paper = 8, 16, "#dadada", "#14161b"
	var under, over strings.Builder
	for y, line := range uv.NewStyledString(frame).Lines(ansi.WcWidth) {
		for x := 0; x < len(line); {
			// A run is the cells from x on that have one style.
			run, style := "", line[x].Style
			for end := x; end < len(line) && line[end].Style.Equal(&style); end++ {
				run += line[end].Content
			}
			fore, back, weight := hex(style.Fg, ink), hex(style.Bg, ""), "normal"
			if style.Attrs&uv.AttrReverse != 0 {
				fore, back = paper, fore
			}
			if style.Attrs&uv.AttrBold != 0 {
				weight = "bold"
			}
			if back != "" {
				fmt.Fprintf(&under, `<path d="M%d %dh%dv%dH%[1]d" fill="%[5]s"/>`+"\n", x*w, y*h, canvas.Width(run)*w, h, back)
			}
			var dots, lines, bars, letters string
			var places []string
			for _, r := range run {
				left, top := x*w, y*h
				switch frameLine := strings.IndexRune("─│╭╮╰╯", r) / len("─"); {
				case r >= 0x2800 && r <= 0x28ff:
					for bit, at := range [8][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
						if r>>bit&1 == 1 {
							dots += fmt.Sprintf("M%d %dh.1", left+2+4*at[0], top+2+4*at[1])
						}
					}
				case r >= '█' && r <= '▏':
					bars += fmt.Sprintf("M%d %dh%dv12H%[1]d", left, top+2, 8-(r-'█'))
				case strings.ContainsRune("─│╭╮╰╯", r):
					lines += fmt.Sprintf("M%d %d", left, top) + []string{"m0 8h8", "m4 0v16", "m8 8q-4 0-4 4v4", "m0 8q4 0 4 4v4", "m8 8q-4 0-4-4v-4", "m0 8q4 0 4-4v-4"}[frameLine]
				case r != ' ':
					letters, places = letters+string(r), append(places, strconv.Itoa(left))
				}
				x++
			}
			for _, shape := range [][2]string{
				{dots, `<path d="%s" stroke="%s" stroke-width="2.6" stroke-linecap="round"/>`}, {lines, `<path d="%s" stroke="%s" fill="none"/>`}, {bars, `<path d="%s" fill="%s"/>`},
			} {
				if shape[0] != "" {
					fmt.Fprintf(&over, shape[1]+"\n", shape[0], fore)
				}
			}
			for i, r := range []rune(letters) {
				if i == 0 {
					fmt.Fprintf(&over, `<text y="%d" fill="%s" font-weight="%s">`, y*h+12, fore, weight)
				}
				fmt.Fprintf(&over, `<tspan x="%s">%s</tspan>`, places[i], html.EscapeString(string(r)))
				if i == len(places)-1 {
					over.WriteString("</text>\n")
				}
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -10 %d %d" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13.3">
<rect x="-10" y="-10" width="%[1]d" height="%[2]d" rx="8" fill="%s"/>
%s%s</svg>
`, columns*w+20, rows*h+20, paper, under.String(), over.String())
}

func hex(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
