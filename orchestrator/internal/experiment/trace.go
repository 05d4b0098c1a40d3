package experiment

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"
)

// Trace is a file of requests and how to read it. What is not given is told from
// the file. A bare path stands for {file: PATH}.
type Trace struct {
	File       Path           `key:"file" required:"true" doc:"The file of requests"`
	Format     string         `key:"format" oneof:"table list clf squid youtube wikibench twitter w3c oraclegeneral" doc:"Its format; by default told from its first lines"`
	Header     *bool          `key:"header" doc:"Whether a table starts with the titles of its columns"`
	Name       Columns        `key:"name" doc:"The column of names: its title, or its number from 1; or a list of those, which make a name together"`
	Time       string         `key:"time" doc:"The column of times, or none"`
	Client     string         `key:"client" doc:"The column of clients, or none"`
	Count      string         `key:"count" doc:"The column that says how many requests a line stands for, or none"`
	TimeUnit   string         `key:"time_unit" oneof:"d h min s ms us 100ns ns" doc:"The unit of a time that is a bare number"`
	Resolution *time.Duration `key:"resolution" range:"0s..24h" doc:"The step of the trace's clock, over which the requests of one step are spread; 0s sends them at once"`
	Reorder    *time.Duration `key:"reorder" range:"0s..720h" doc:"How far a line may step back in time and still be put in order; by default 5min"`
	Sort       *bool          `key:"sort" doc:"Whether the whole file is put in order of time, in memory"`
	Speed      *float64       `key:"speed" range:"0.001..1e9" doc:"How many times faster than its times say it is played"`
	Methods    string         `key:"methods" oneof:"get all" doc:"Whether only reads are played, or all operations; for a log, by default get"`
}

// Columns are those of a table, each by its title or its number from 1.
type Columns []string

// WholeTrace is the Duration of "duration: trace", and the default where there is a trace,
// until the plan gives the real one.
const WholeTrace time.Duration = 0

// MaxDuration is the longest run.
const MaxDuration = 720 * time.Hour

// hasTrace reports whether consumers or attackers replay a trace.
func (c Config) hasTrace() bool {
	return c.Consumers.Trace.File != "" || slices.ContainsFunc(c.Attacks(), func(g AttackerGroup) bool { return g.Trace.File != "" })
}

func (s Settings) hasTrace() bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(s)), func(key string) bool { return strings.HasSuffix(key, ".trace") })
}

func (d *decoder) trace(v *value, key string, t *Trace) error {
	if *t = (Trace{}); v.form == scalar { // a group's trace replaces the section's whole
		return decodeScalar(v, key, "", reflect.ValueOf(&t.File).Elem())
	}
	return d.section(v, key, reflect.ValueOf(t).Elem())
}
