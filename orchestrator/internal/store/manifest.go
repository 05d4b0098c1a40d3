package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/pb"
	"ndnlab/internal/version"
	"ndnlab/orchestrator/internal/programs"
)

const manifestFile = "manifest.json"

// Manifest says where a result set came from.
type Manifest struct {
	Format      int       `json:"format"`
	Name        string    `json:"name"`
	Description string    `json:"description,omitempty"`
	Created     time.Time `json:"created"`
	Fingerprint string    `json:"fingerprint"`
	Backend     string    `json:"backend"`
	Environment           // of the first measured run
	// Others are the further environments of a set that was resumed or merged.
	Others   []Environment `json:"other_environments,omitempty"`
	Keys     []string      `json:"swept_keys"`
	Repeats  int           `json:"repeats"`
	Shard    Shard         `json:"shard,omitzero"`
	Runs     Counts        `json:"runs"`
	Inputs   []Input       `json:"inputs"`
	Custom   []string      `json:"custom_policies,omitempty"`
	Software []Software    `json:"software,omitempty"`
	Warnings []string      `json:"warnings,omitempty"`
	Notes    []string      `json:"notes,omitempty"` // how the inputs were understood

	// Changes warns of the programs that changed between the noted runs, once the set is sealed.
	Changes []string `json:"-"`

	measured bool // Environment is a run's, not merely this process's
	mixed    bool // the warning of different builds has been given
	files    programs.Versions
}

// Environment is what, besides the experiment, a run may depend on.
type Environment struct {
	Build  version.Build `json:"build"`
	Binary string        `json:"binary_sha256,omitempty"`
	Host   string        `json:"host"`
	Kernel string        `json:"kernel"`
	CPUs   int           `json:"cpus"`
	Shaper string        `json:"shaper"`
}

// Counts tell how many runs ended in each way.
type Counts struct {
	OK          int `json:"ok"`
	Degraded    int `json:"degraded"`
	Failed      int `json:"failed"`
	Interrupted int `json:"interrupted"`
	Missing     int `json:"missing"` // of the shard's runs, those not stored
}

// Add counts a run; one of no known status is missing.
func (c *Counts) Add(s Status) {
	switch s {
	case OK:
		c.OK++
	case Degraded:
		c.Degraded++
	case Failed:
		c.Failed++
	case Interrupted:
		c.Interrupted++
	default:
		c.Missing++
	}
}

// Averaged is the status of those runs of a cell that its means cover. A degraded run is
// never averaged with an ok one, so it counts only in a cell that has nothing better.
func (c Counts) Averaged() Status {
	if c.OK == 0 && c.Degraded > 0 {
		return Degraded
	}
	return OK
}

// Total is the number of runs counted.
func (c Counts) Total() int { return c.OK + c.Degraded + c.Failed + c.Interrupted + c.Missing }

// String gives the counts that are not 0, as "9 ok, 1 failed".
func (c Counts) String() string {
	var parts []string
	names := []Status{OK, Degraded, Failed, Interrupted, "not run"}
	for i, n := range []int{c.OK, c.Degraded, c.Failed, c.Interrupted, c.Missing} {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, names[i]))
		}
	}
	return strings.Join(parts, ", ")
}

func currentEnvironment(shaper string) Environment {
	e := Environment{Build: version.Current(), Binary: version.BinarySHA256(), CPUs: runtime.NumCPU(), Shaper: shaper}
	var u unix.Utsname
	if unix.Uname(&u) == nil {
		e.Host = unix.ByteSliceToString(u.Nodename[:])
		e.Kernel = unix.ByteSliceToString(u.Sysname[:]) + " " + unix.ByteSliceToString(u.Release[:])
	}
	return e
}

// NewManifest describes the set before any run is counted.
func (s *Set) NewManifest() *Manifest {
	d := s.design
	return &Manifest{
		Format: currentFormat, Name: d.Name, Description: strings.TrimSpace(d.Description),
		Created: d.Created, Fingerprint: d.Fingerprint, Backend: d.Backend, files: programs.Versions{},
		Environment: currentEnvironment(""), Repeats: d.Repeats, Shard: d.Shard, Warnings: slices.Clone(d.Warnings), Notes: d.Notes, Custom: d.Custom,
		// Empty lists are [], not null.
		Keys: append([]string{}, d.Keys...), Inputs: append([]Input{}, d.Inputs...),
	}
}

// Note records what made a measured run, and warns once if builds differ.
func (m *Manifest) Note(run int, r Record, plan *pb.Plan) {
	m.noteSoftware(plan)
	m.files.Add(r.used(run/m.Repeats, func() *pb.Plan { return plan }))
	e := r.Environment
	if !m.measured {
		m.Environment, m.measured = e, true
	} else if e != m.Environment && !slices.Contains(m.Others, e) {
		m.Others = append(m.Others, e)
	}
	if !m.mixed && e.program() != m.program() {
		// First, because it casts doubt on every number.
		m.Warnings, m.mixed = slices.Insert(m.Warnings, 0, mixWarning(m.program(), e.program(), m.Custom)), true
	}
}

// Seal ends the work on a set by storing its manifest, with the warnings that only its results could show.
func (s *Set) Seal(m *Manifest, warnings []string) error {
	_ = os.Remove(s.path(retriesDir))
	_ = os.Remove(s.path(filesDir)) // fails, as it should, if a run left files
	if edited := m.files.Edited(); len(edited) > 0 {
		m.Changes = []string{"the runs used " + versionsOf(edited) + "; if that changes how the program behaves, run the experiment afresh"}
	}
	m.Warnings = slices.Concat(m.Changes, m.Warnings, warnings)
	return writeJSON(s.path(manifestFile), m)
}

// ReadManifest reads a result set's manifest. An absent one is fs.ErrNotExist.
func ReadManifest(dir string) (*Manifest, error) {
	path := filepath.Join(dir, manifestFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	m := new(Manifest)
	err = json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), m)
	if m.Format > currentFormat {
		return nil, tooNew(dir, m.Format)
	}
	if err != nil {
		return nil, Refuse("%s is damaged: %v", path, err)
	}
	return m, nil
}
