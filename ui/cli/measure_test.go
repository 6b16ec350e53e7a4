package cli

import (
	"testing"

	"github.com/spf13/cobra"

	"netrel/model"
)

// The explorer asks before it saves an altered network over its file.
func TestOnlyAMeasureThatIsGivenAltersTheFile(t *testing.T) {
	for flag, want := range map[string]model.Measure{"": model.MeasureAuto, "--measure=sites": model.MeasureSites} {
		cmd, in := &cobra.Command{}, &input{rule: sitesByDefault}
		in.addTo(cmd)
		if err := cmd.ParseFlags([]string{flag}); err != nil {
			t.Fatal(err)
		}
		file, err := in.load("backbone")
		if err != nil {
			t.Fatal(err)
		}
		if got := file.Network.Measure; got != want || in.alters() != (flag != "") {
			t.Errorf("with %q the measure is %q, and altered is %v", flag, got, in.alters())
		}
	}
}
