package experiment

import "time"

// Record says which logs each run keeps.
type Record struct {
	Faces    time.Duration `key:"faces" range:"0s..720h" off:"none" doc:"The window of the counts for each face; 0s keeps none"`
	Requests bool          `key:"requests" doc:"Keep a row for each request"`
	Cache    time.Duration `key:"cache" range:"0s..720h" off:"none" doc:"The time between snapshots of each cache; 0s keeps none"`
}
