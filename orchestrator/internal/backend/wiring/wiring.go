// Package wiring owns the links between network namespaces: their devices,
// addresses, neighbours and first shaping.
package wiring

import (
	"errors"
	"fmt"
)

// The shapers, by the names that users and result sets know.
const (
	Auto      = "auto"
	Netem     = "netem"
	DelayLine = "delay-line"
)

// ChooseShaper says whether to use netem. A shaper that is asked for by name
// never falls back; the empty name is Auto.
func ChooseShaper(asked string, hasNetem bool) (netem bool, err error) {
	switch asked {
	case Auto, "":
		return hasNetem, nil
	case DelayLine:
		return false, nil
	case Netem:
		if !hasNetem {
			return false, errors.New("this kernel has no netem: load it with `sudo modprobe sch_netem`, or use the shaper " + DelayLine)
		}
		return true, nil
	}
	return false, fmt.Errorf("unknown shaper %q: use %s, %s or %s", asked, Auto, Netem, DelayLine)
}

// ShaperName is the name of ChooseShaper's choice.
func ShaperName(netem bool) string {
	if netem {
		return Netem
	}
	return DelayLine
}
