package experiment

import (
	"reflect"
	"time"

	"ndnlab/internal/units"
)

// Defaults for a link that neither the experiment nor the topology sets. Loss is 0.
const (
	DefaultRate  units.BitRate = 50e6
	DefaultDelay               = 10 * time.Millisecond
	DefaultQueue               = 100
)

// Link is a link of a Network, or a setting for some links.
type Link struct {
	Ends Ends `key:"link" required:"true" doc:"The two ends, in either order"`
	Shape
}

// Shape is the settings of a link that were given.
type Shape struct {
	Rate  *units.BitRate `key:"rate" range:"1kbps..1000Gbps" title:"link rate" doc:"Bit rate of each direction"`
	Delay *time.Duration `key:"delay" range:"0s..60s" title:"link delay" doc:"One-way delay"`
	Loss  *units.Share   `key:"loss" title:"link loss" doc:"Share of packets lost in each direction"`
	Queue *int           `key:"queue" range:"1..1000000" title:"link queue (packets)" doc:"Packets that may wait for the link"`
}

// Settings lists the keys that were given, each with its value, as in "delay 5ms".
func (s Shape) Settings() (settings []string) {
	for _, entry := range (encoder{}).section(reflect.ValueOf(s)).items {
		settings = append(settings, entry.key+" "+entry.text)
	}
	return settings
}

// Links applies Shape to every link, and then each override in turn.
type Links struct {
	Shape
	Overrides []Link `key:"overrides" doc:"Settings for links chosen by their ends' names, patterns or groups; later ones win"`
}

// Event changes the links between Link's ends, or else restarts routers. It is
// before the end of the run; events keep the order of the file.
type Event struct {
	At    time.Duration `key:"at" required:"true" doc:"When"`
	Link  *Ends         `key:"link" doc:"The two ends of the links that change"`
	State string        `key:"state" oneof:"down up" doc:"Their new state"` // may be empty
	Shape
	Restart Selector `key:"restart" doc:"Routers that restart with an empty cache"`
}

// Down is the state of an event that takes links down.
const Down = "down"
