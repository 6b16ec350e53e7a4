package setting

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestOnlySettingsAreWordedAgain(t *testing.T) {
	inner := Errorf("the column %q is Options.Odd (%w): give %v", "MethodOfLaying", io.EOF, Setting{"Ends", "2,3"})
	err := errors.Join(fmt.Errorf("a.csv: %w", inner), Errorf("then %v, or %v", inner, Method("sample")))
	const plain = `the column "MethodOfLaying" is Options.Odd (EOF): give `

	if got, want := err.Error(), "a.csv: "+plain+"Options.Ends 2,3\nthen "+plain+"Options.Ends 2,3, or MethodSample"; got != want {
		t.Errorf("for Go: %q, want %q", got, want)
	}
	got := Word(err, func(s Setting) string { return "<" + s.Field + "=" + s.Value + ">" })
	if want := "a.csv: " + plain + "<Ends=2,3>\nthen " + plain + "<Ends=2,3>, or <Method=sample>"; got != want {
		t.Errorf("worded: %q, want %q", got, want)
	}
	if !errors.Is(err, io.EOF) || !Names(err, Method("sample")) || Names(err, Memory) {
		t.Error("the error has lost what it wraps, or what it names")
	}
}
