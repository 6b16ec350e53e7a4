package remedy

import (
	"strings"
	"testing"

	"netrel/internal/setting"
	"netrel/networks"
)

func TestSettingsBecomeFlags(t *testing.T) {
	for s, want := range map[setting.Setting]string{
		setting.Memory:             "--memory",
		setting.TimeLimit:          "--time-limit",
		setting.Method("sample"):   "--method sample",
		setting.Measure("sites"):   "--measure sites",
		setting.Option("PField"):   "--p-field",
		setting.Option("DefaultP"): "--default-p",
		setting.Option("Length"):   "--p-from-length",
	} {
		if got := Message(Error(setting.Errorf("use %v", s))); got != "use "+want {
			t.Errorf("%v became %q, want %q", s, got, want)
		}
	}
}

func TestAUsersWordsStayAsTheyAre(t *testing.T) {
	table := "source,target,MethodOfLaying,Options.Ends,length\na,b,buried,x,3\n"
	file, err := networks.Read(strings.NewReader(table), "plant.csv", networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	WordNotes(&file)
	_, err = networks.Read(strings.NewReader(table), "plant.csv", networks.Options{PField: "nothing"})
	for said, flag := range map[string]string{strings.Join(file.Notes, "\n"): "--length-unit", Message(err): "--p-field"} {
		for _, want := range []string{"MethodOfLaying", "Options.Ends", flag} {
			if !strings.Contains(said, want) {
				t.Errorf("%q lacks %q", said, want)
			}
		}
	}
}
