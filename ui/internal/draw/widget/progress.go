package widget

import (
	"charm.land/bubbles/v2/progress"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// Progress draws a bar across the first row of c, with the share of long work that is done.
func Progress(c canvas.Canvas, done float64) {
	bar := progress.New(progress.WithWidth(c.W), progress.WithFillCharacters('━', '─'))
	bar.FullColor, bar.EmptyColor = c.Theme().Look(theme.Accent).GetForeground(), c.Theme().Look(theme.Ghost).GetForeground()
	c.Print(0, 0, bar.ViewAs(done))
}
