package experiment

import (
	"fmt"
	"reflect"
	"time"

	"ndnlab/internal/units"
)

// Defaults for a link that neither the experiment nor the topology sets. Jitter and loss are 0.
const (
	DefaultRate  units.BitRate = 50e6
	DefaultDelay               = 10 * time.Millisecond
	DefaultQueue               = 100
)

// Link is a link of a Network.
type Link struct {
	Ends Ends `key:"link" required:"true" doc:"The two ends, in either order"`
	Shape
}

// Shape is the settings of a link that were given.
type Shape struct {
	Rate   *units.BitRate `key:"rate" range:"1kbps..1000Gbps" title:"link rate" doc:"Bit rate of each direction"`
	Delay  *time.Duration `key:"delay" range:"0s..60s" title:"link delay" doc:"One-way delay"`
	Jitter *time.Duration `key:"jitter" range:"0s..60s" title:"link jitter" doc:"The most by which a packet's delay differs from that, either way"`
	Loss   *units.Share   `key:"loss" title:"link loss" doc:"Share of packets lost in each direction"`
	Queue  *int           `key:"queue" range:"1..1000000" title:"link queue (packets)" doc:"Packets that may wait for the link"`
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
	Overrides []LinkOverride `key:"overrides" doc:"Settings for links chosen by their ends' names, patterns or groups; later ones win"`
}

// LinkOverride is settings for some links.
type LinkOverride struct {
	Way
	Shape
}

// Way chooses links by their ends: both directions with Link, or one with From and To.
type Way struct {
	Link *Ends  `key:"link" doc:"The two ends, in either order"`
	From string `key:"from" doc:"With to, in place of link: the end at which one direction starts"`
	To   string `key:"to" doc:"The end to which that direction leads"`
}

// Ends returns Link, or else From and To.
func (w Way) Ends() Ends {
	if w.Link != nil {
		return *w.Link
	}
	return Ends{w.From, w.To}
}

// Event changes the links that its Way chooses, or else restarts routers. It is
// before the end of the run; events keep the order of the file.
type Event struct {
	At time.Duration `key:"at" required:"true" doc:"When"`
	Way
	State string `key:"state" oneof:"down up" doc:"Their new state"` // may be empty
	Shape
	Restart Selector `key:"restart" doc:"Routers that restart with an empty cache"`
}

// Down is the state of an event that takes links down.
const Down = "down"

func (c Config) checkWay(key string, w Way) error {
	switch {
	case w.Link != nil && (w.From != "" || w.To != ""):
		return c.Errorf(key, "takes either link, for both directions, or from and to, for one")
	case w.Link == nil && (w.From == "" || w.To == ""):
		return c.Errorf(key, "needs link: [A, B] for both directions, or both from: A and to: B for one")
	}
	return nil
}

func (c Config) checkLinkOverrides() error {
	for i, o := range c.Links.Overrides {
		key := fmt.Sprintf("links.overrides.%d", i)
		if err := c.checkWay(key, o.Way); err != nil {
			return err
		}
		if o.Shape == (Shape{}) {
			return c.Errorf(key, "changes nothing; add %s", either(fieldsOf(reflect.TypeFor[Shape]())))
		}
	}
	return nil
}
