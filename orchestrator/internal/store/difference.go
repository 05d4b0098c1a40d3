package store

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/experiment"
)

// settings lists all that each cell's runs depend on, with this build's defaults. A fingerprint covers the
// defaults of the build that made it, and a later build may have more keys and options. The inputs may be on
// another machine, and stand by their content.
func (d *storedDesign) settings(registry *policies.Registry) (cells []experiment.Settings, err error) {
	published := fmt.Sprint(d.Published)
	err = experiment.ParseSettings(d.Experiment, experimentFile, registry, func(swept map[string]string, s experiment.Settings) {
		NameInputs(s, d.Inputs, func(in Input) string { return "a file with SHA-256 " + in.SHA256 })
		for key, label := range swept {
			s["the label of "+key] = label
		}
		s["name"], s["published"] = d.Name, published
		cells = append(cells, s)
	})
	if err != nil {
		return nil, fmt.Errorf("this ndnlab cannot read the stored experiment: %w", err)
	}
	return cells, nil
}

// NameInputs replaces the paths of input files among some settings.
func NameInputs(s experiment.Settings, inputs []Input, name func(Input) string) {
	for _, in := range inputs {
		for key, text := range s {
			if text == in.Path || text == in.Copy && text != "" {
				s[key] = name(in)
			}
		}
	}
}

// identity is equal for designs whose runs of the same cell and repeat are interchangeable. It is computed once.
func (d *storedDesign) identity(registry *policies.Registry) string {
	if d.digest == "" {
		d.digest = d.Fingerprint
		if cells, err := d.settings(registry); err == nil {
			sum := sha256.New()
			fmt.Fprintf(sum, "%q %q", cells, inputs(d.Inputs).digests())
			d.digest = string(sum.Sum(nil))
		}
	}
	return d.digest
}

// difference says why the runs of other cannot be mixed with those of d; "" if they can.
// It leaves the number of repeats to the caller.
func (d *storedDesign) difference(other *storedDesign, registry *policies.Registry) string {
	switch {
	case d.Backend != other.Backend:
		return fmt.Sprintf("the backend is %s, not %s", other.Backend, d.Backend)
	case len(d.Cells) != len(other.Cells):
		return fmt.Sprintf("the sweep has %s, not %d", quote.Count(len(other.Cells), "cell"), len(d.Cells))
	case d.Fingerprint == other.Fingerprint && d.Repeats != other.Repeats: // one is damaged
		return fmt.Sprintf("the sweep has %d runs, not %d", other.Runs(), d.Runs())
	case d.Fingerprint == other.Fingerprint || d.identity(registry) == other.identity(registry):
		return ""
	}
	known := inputs(d.Inputs).digests()
	for _, in := range other.Inputs {
		if !slices.Contains(known, in.SHA256) {
			return "the content of " + in.Path + " is different"
		}
	}
	ours, errOurs := d.settings(registry)
	theirs, errTheirs := other.settings(registry)
	if err := cmp.Or(errOurs, errTheirs); err != nil {
		return err.Error()
	}
	for i := range min(len(ours), len(theirs)) {
		if keys := ours[i].Differences(theirs[i]); len(keys) > 0 {
			line := func(s experiment.Settings) string {
				return fmt.Sprintf("%s: %.200s", keys[0], cmp.Or(s[keys[0]], "null"))
			}
			return fmt.Sprintf("%s would have %q, not %q", experimentFile, line(theirs[i]), line(ours[i]))
		}
	}
	return "it reads other files"
}
