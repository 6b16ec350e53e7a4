package edit

import (
	"strings"

	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/dialog"
)

// AskTarget asks for the reliability that the cheapest design must reach. An error of accept keeps the prompt open.
func AskTarget(env *document.Env, initial string, accept func(model.Requirement) error) {
	env.Dialogs.Prompt(dialog.Prompt{
		Title: "Cheapest design with R of at least", Hint: "0.9999, 99.99% or 4 nines", Initial: initial,
		Accept: func(typed string) error {
			target, err := model.ParseProbability(typed)
			if err != nil {
				return err
			}
			return accept(model.Requirement{Goal: model.Cheapest, MinReliability: target})
		},
	})
}

// AskBudget asks what the most reliable design may cost. An error of accept keeps the prompt open.
func AskBudget(env *document.Env, initial float64, accept func(model.Requirement) error) {
	askAmount(env, "Most reliable design within a budget of", "a cost; fixed edges are free", initial, func(budget float64) error {
		return accept(model.Requirement{Goal: model.MostReliable, Budget: budget})
	})
}

// AskSiteTarget asks for the availability that sites must have. An empty answer gives the zero value, which is no target.
func AskSiteTarget(env *document.Env, title string, now model.Probability, accept func(model.Probability) error) {
	initial := ""
	if now.P() > 0 {
		initial = now.String()
	}
	env.Dialogs.Prompt(dialog.Prompt{Title: title, Hint: "0.9999, 99.99% or 4 nines; nothing for no target", Initial: initial, Accept: func(typed string) (err error) {
		var target model.Probability
		if strings.TrimSpace(typed) != "" {
			if target, err = model.ParseProbability(typed); err != nil {
				return err
			}
		}
		return accept(target)
	}})
}
