package experiment

import (
	"cmp"
	"time"
)

// Record says which logs each run keeps.
type Record struct {
	Faces    time.Duration `key:"faces" range:"0s..720h" doc:"The window of the counts for each face; 0s keeps none"`
	Requests bool          `key:"requests" doc:"Keep a row for each request"`
	Cache    time.Duration `key:"cache" range:"0s..720h" doc:"The time between snapshots of each cache; 0s keeps none"`
}

func (c Config) checkRecord() error {
	return cmp.Or(c.checkInterval("record.faces", c.Record.Faces, "none"), c.checkInterval("record.cache", c.Record.Cache, "none"))
}
