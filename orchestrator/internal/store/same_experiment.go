package store

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// restate writes the stored experiment as this build would, so that it can be
// compared with another. A fingerprint covers the defaults of the build that made
// it, and a later build may have more keys and options.
func (d *storedDesign) restate(reuse Reuse) error {
	if d.portable != "" || reuse.Resolve == nil {
		return nil
	}
	temp, err := filepath.Abs(os.TempDir())
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp(temp, "ndnlab-experiment")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a temporary folder
	// The inputs may be on another machine. Reading an experiment only needs them to
	// exist, so empty files stand in, each at its stored path below root.
	root := filepath.Join(dir, "root") + "/"
	var standIns inputs
	var renames []string
	for _, in := range d.Inputs {
		name := cmp.Or(in.Copy, in.Path)
		path := filepath.Join(root, filepath.Clean("/"+name))
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			return err
		}
		standIns, renames = append(standIns, Input{Path: path, SHA256: in.SHA256}), append(renames, name, root+name)
	}
	file := filepath.Join(dir, experimentFile)
	if err := os.WriteFile(file, []byte(strings.NewReplacer(renames...).Replace(d.Experiment)), 0o600); err != nil {
		return err
	}
	text, err := reuse.Resolve(file, standIns.digestOf)
	if err != nil {
		return fmt.Errorf("this ndnlab cannot read the stored experiment: %s", strings.NewReplacer(root, "", dir+"/", "").Replace(err.Error()))
	}
	d.portable = string(bytes.ReplaceAll(text, []byte(root), nil)) // a swept path is also its own label
	return nil
}

// incidental matches the keys of a resolved experiment that no run depends on and
// that may differ within a set, with their values.
var incidental = regexp.MustCompile(`(?m)^(description|repeats):.*\n(( .*)?\n)*`)

// identity is equal for designs whose runs of the same cell and repeat are interchangeable.
func (d *storedDesign) identity() string {
	if d.portable == "" {
		return d.Fingerprint
	}
	return incidental.ReplaceAllString(d.portable, "") + strings.Join(inputs(d.Inputs).digests(), "\n")
}

// difference says why the runs of other cannot be mixed with those of d; "" if they can.
// It leaves the number of repeats to the caller.
func (d *storedDesign) difference(other *storedDesign, reuse Reuse) string {
	if d.Backend != other.Backend {
		return fmt.Sprintf("the backend is %s, not %s", other.Backend, d.Backend)
	}
	if d.Fingerprint != other.Fingerprint {
		if err := cmp.Or(d.restate(reuse), other.restate(reuse)); err != nil {
			return err.Error()
		}
		if d.identity() != other.identity() {
			return d.firstChange(other)
		}
	}
	if len(d.Cells) != len(other.Cells) || d.Fingerprint == other.Fingerprint && d.Repeats != other.Repeats { // one is damaged
		return fmt.Sprintf("the sweep has %d runs, not %d", other.Runs(), d.Runs())
	}
	return ""
}

func (d *storedDesign) firstChange(other *storedDesign) string {
	known := inputs(d.Inputs).digests()
	for _, in := range other.Inputs {
		if !slices.Contains(known, in.SHA256) {
			return "the content of " + in.Path + " is different"
		}
	}
	ours, theirs := d.portable, other.portable
	if ours == "" || theirs == "" {
		ours, theirs = d.Experiment, other.Experiment
	}
	lines := func(text string) []string { return strings.Split(incidental.ReplaceAllString(text, "")+"\n", "\n") }
	had, has := lines(ours), lines(theirs)
	for i := range min(len(had), len(has)) {
		if had[i] != has[i] {
			return fmt.Sprintf("%s would have %q%s, not %q", experimentFile, strings.TrimSpace(has[i]), section(has, i), strings.TrimSpace(had[i]))
		}
	}
	return "it reads other files"
}

// section names the top-level key that an indented line of YAML is under.
func section(lines []string, line int) string {
	for i := line; i > 0 && strings.HasPrefix(lines[i], " "); i-- {
		if key, _, _ := strings.Cut(lines[i-1], ":"); !strings.HasPrefix(key, " ") {
			return " under " + key
		}
	}
	return ""
}
