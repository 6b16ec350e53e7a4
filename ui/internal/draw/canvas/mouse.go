package canvas

import (
	"image"
	"slices"
)

// A Gesture is something that the mouse does.
type Gesture int

// The gestures.
const (
	Click Gesture = iota
	Drag
	WheelUp
	WheelDown
)

type region struct {
	Canvas
	gesture Gesture
	handle  func(x, y int)
}

// On has a gesture within c handled until the next frame, with coordinates
// relative to c. Where regions overlap, the last one drawn wins.
func (c Canvas) On(g Gesture, handle func(x, y int)) {
	c.screen.regions = append(c.screen.regions, region{c, g, handle})
}

// OnWheel handles the wheel within c: by is −1 for up and 1 for down.
func (c Canvas) OnWheel(handle func(by int)) {
	c.On(WheelUp, func(int, int) { handle(-1) })
	c.On(WheelDown, func(int, int) { handle(1) })
}

// Deafen forgets all mouse regions of the frame so far, as under a dialog.
func (c Canvas) Deafen() { c.screen.regions = c.screen.regions[:0] }

// Mouse gives a gesture to the region at x, y of the latest frame.
func (s *Screen) Mouse(g Gesture, x, y int) {
	for _, r := range slices.Backward(s.regions) {
		if r.gesture == g && image.Pt(x, y).In(r.clip) {
			r.handle(x-r.origin.X, y-r.origin.Y)
			return
		}
	}
}
