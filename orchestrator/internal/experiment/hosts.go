package experiment

import (
	"time"

	"ndnlab/internal/units"
)

// Consumers is the legitimate demand.
type Consumers struct {
	Count *int     `key:"count" range:"0..100000" title:"consumers" noun:"number of consumers" doc:"Number of requesting hosts, attackers included; by default the topology's"`
	At    Selector `key:"at" doc:"Where they are"`
	Demand
	Regions Regions         `key:"regions" doc:"Regional tastes"`
	Trace   Trace           `key:"trace" doc:"Requests to replay: a path, or a file and how to read it"`
	Groups  []ConsumerGroup `key:"groups" doc:"Consumers that behave otherwise; the section's keys are their defaults"`
}

// Demand is how a consumer behaves. A key that is added here works in the section and in its groups.
type Demand struct {
	Rate     float64        `key:"rate" range:"0..10000000" title:"consumer rate (Interests/s)" default:"120" doc:"Interests per second each"`
	Arrivals string         `key:"arrivals" oneof:"poisson constant" title:"arrivals" default:"poisson" doc:"Gaps between requests"`
	Zipf     Zipf           `key:"zipf" title:"Zipf" default:"{s: 0.8, q: 0.7}" doc:"Popularity: P(k) is proportional to (k+q)^-s, for the k-th of the ranks"`
	Ranks    *Ranks         `key:"ranks" doc:"The first and last rank requested; by default the whole catalogue"`
	Start    time.Duration  `key:"start" doc:"When the requests begin"`
	Stop     *time.Duration `key:"stop" doc:"When they end; by default with the run"` // may be past the duration
	Lifetime time.Duration  `key:"lifetime" range:"1ms..1h" default:"2s" packet:"true" doc:"How long each Interest of a request waits for its answer"`
	Retries  int            `key:"retries" range:"0..100" default:"3" doc:"Further attempts after a forgery"`

	Retransmit int `key:"retransmit" range:"0..100" title:"retransmissions allowed" noun:"number of retransmissions allowed" doc:"Times that an unanswered request is sent again"`
}

// Zipf is a Zipf-Mandelbrot popularity.
type Zipf struct {
	S float64 `key:"s" range:"0..20" title:"* exponent s" doc:"Exponent; 0 is uniform"`
	Q float64 `key:"q" range:"0..1000000" title:"* offset q" doc:"Offset"`
}

// Regions gives neighbouring consumers their own tastes.
type Regions struct {
	Count int         `key:"count" range:"1..10000" default:"1" doc:"Number of regions"`
	Share units.Share `key:"share" doc:"Share of the ranks that each region permutes"`
}

// Attackers take the place of consumers.
type Attackers struct {
	Count Count    `key:"count" range:"0..100000" title:"attackers" noun:"number of attackers" doc:"Attackers in no group: a number, or a percentage of the requesting hosts"`
	At    Selector `key:"at" doc:"Which hosts may be taken"`
	Attack
	Colluders int             `key:"colluders" range:"1..10000" default:"1" doc:"Number of producers that serve colluding attacks"`
	Groups    []AttackerGroup `key:"groups" doc:"Further attackers; the section's keys are their defaults"`
}

// Attack is how an attacker behaves. A key that is added here works in the section and in its groups.
type Attack struct {
	Kind     string         `key:"kind" oneof:"false-locality locality-disruption colluding local-poisoning interest-flooding" title:"attack" default:"false-locality" doc:"The attack"`
	Rate     float64        `key:"rate" range:"0..10000000" title:"attack rate (Interests/s)" default:"720" doc:"Interests per second each, while the attack is on"`
	Arrivals string         `key:"arrivals" oneof:"poisson constant" doc:"Gaps between requests; by default as consumers.arrivals"` // may be empty
	Start    time.Duration  `key:"start" title:"attack start" doc:"When the attack begins"`
	Stop     *time.Duration `key:"stop" doc:"When it ends; by default with the run"` // may be past the duration
	Ranks    *Ranks         `key:"ranks" doc:"The first and last rank requested; the default depends on the kind"`
	Zipf     Zipf           `key:"zipf" title:"attack Zipf" doc:"Skew within those ranks; by default they are requested evenly"`
	Shared   bool           `key:"shared" default:"true" doc:"With false, each attacker has a set of ranks of its own"`
	Rotate   time.Duration  `key:"rotate" doc:"The attack moves on to a fresh set this often; 0s is never"`
	Pulse    Pulse          `key:"pulse" doc:"Switches the attack on and off"`
	Lifetime *time.Duration `key:"lifetime" range:"1ms..1h" doc:"Of its Interests; by default consumers.lifetime"`
	Trace    Trace          `key:"trace" doc:"Requests to replay as the attack: a path, or a file and how to read it"`
}

// Pulse switches an attack on for the first part of each period.
type Pulse struct {
	Period time.Duration `key:"period" range:"0s..720h" doc:"From one pulse to the next; 0s is no pulsing"`
	Duty   units.Share   `key:"duty" default:"0.5" doc:"Share of each period in which the attack is on"`
}

// Members says which hosts are in a group. It has a Count or an At, or both.
type Members struct {
	Name  string   `key:"name" required:"true" doc:"The group's name in the results"`
	Count *Count   `key:"count" range:"0..100000" doc:"How many hosts it takes: a number or a percentage; by default all that at selects"`
	At    Selector `key:"at" doc:"Which hosts it may take"`

	Key string // where it stands in the file, such as attackers.groups.0
}

// ConsumerGroup is some of the consumers. Keys that it does not give have the section's values.
type ConsumerGroup struct {
	Members
	Demand
}

// AttackerGroup is some of the attackers. Keys that it does not give have the section's values.
type AttackerGroup struct {
	Members
	Attack
}

// Demands lists the consumers in no group, as a group without a name, and then the groups.
func (c Config) Demands() []ConsumerGroup {
	return append([]ConsumerGroup{{Members{Key: "consumers"}, c.Consumers.Demand}}, c.Consumers.Groups...)
}

// Attacks lists the attackers in no group, as a group without a name, and then the groups.
func (c Config) Attacks() []AttackerGroup {
	a := c.Attackers
	return append([]AttackerGroup{{Members{Count: &a.Count, At: a.At, Key: "attackers"}, a.Attack}}, a.Groups...)
}

// Empty reports whether the group's count is 0.
func (m Members) Empty() bool { return m.Count != nil && *m.Count == Count{} }
