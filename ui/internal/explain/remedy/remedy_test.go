package remedy

import "testing"

func TestSettingsBecomeFlags(t *testing.T) {
	for message, want := range map[string]string{
		"raise Options.Memory, or use MethodSample.":  "raise --memory, or use --method sample.",
		"give Options.PField or Options.DefaultP":     "give --p-field or --default-p",
		"raise the time limit, or use Options.Length": "raise --time-limit, or use --p-from-length",
		"no node is named Methodist Options.":         "no node is named Methodist Options.",
	} {
		if got := WithFlags(message); got != want {
			t.Errorf("%q became %q, want %q", message, got, want)
		}
	}
}
