package experiment

import (
	"slices"
	"time"

	"ndnlab/internal/units"
)

// Controller is a detector or defence in any language. Load fills in all but At.
type Controller struct {
	Command   Command       `key:"command" required:"true" doc:"The program and its arguments as a list, or one line for sh -c"`
	Directory Path          `key:"directory" folder:"true" doc:"Where it runs; by default the experiment file's folder"`
	Window    time.Duration `key:"window" range:"1ms..720h" default:"1s" doc:"The time between questions; by default 1s"`
	At        Selector      `key:"at" doc:"The routers that it sees and steers; by default all"`
	Timeout   time.Duration `key:"timeout" range:"10ms..24h" default:"8s" doc:"The wall time that it may take to start, to answer, or to exit; by default 8s"`
}

func (c Config) checkController() error {
	p := c.Controller
	if p == nil {
		return nil
	}
	if err := c.checkCommand("controller.command", p.Command); err != nil {
		return err
	}
	switch {
	case slices.ContainsFunc(c.External, func(x External) bool { return x.Name == "controller" }):
		return c.Errorf("external", "a program called controller would share the controller's log; rename it")
	case p.Window >= c.Duration && c.Duration != WholeTrace:
		return c.Errorf("controller.window", "the run of %s would end before the first window of %s; shorten the window, or raise duration",
			units.FormatDuration(c.Duration), units.FormatDuration(p.Window))
	}
	return nil
}
