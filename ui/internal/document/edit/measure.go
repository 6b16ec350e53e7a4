package edit

import (
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
)

// NextMeasure changes what R measures. [document.Env.Sync] then says what that is.
func NextMeasure(env *document.Env) {
	next := model.MeasureSites
	if env.Doc.Net().Measured() == model.MeasureSites {
		next = model.MeasureTerminals
	} else if topology.Core(env.Doc.Net()) == nil {
		env.Refuse("The other measure is whether customers reach the core, and there is no core yet. " +
			"In Sites, on 6, c marks a core node.")
		return
	}
	env.Doc.Edit("measure "+string(next), func(net *model.Network) { net.Measure = next })
}

// noteIfTerminalsIdle says so if the terminals, which were just changed, are not what is measured.
func noteIfTerminalsIdle(env *document.Env) {
	if env.Doc.Net().Measured() != model.MeasureTerminals {
		env.Inform("The terminals have changed, but they do not count now. %s measures them.", document.MeasureKey)
	}
}
