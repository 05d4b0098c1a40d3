package experiment

import (
	"reflect"
	"sync"
	"time"

	"ndnlab/internal/units"
)

// Config is one cell of a sweep, checked as far as that can be done without its topology. A
// nil pointer is a key that was not given. Cells share slices, maps and pointers, so treat a
// Config as read-only.
//
// A key is declared by its field's tags alone. They drive the parser, --set, the resolved file,
// the JSON Schema and the report:
//
//	key, doc       its name in the file, and its description
//	default        its value where it is not given, as a file would spell it
//	required       a section without it is refused
//	range, oneof   its bounds (both allowed), or its choices
//	zero           a word that stands for the zero value
//	off            it is a period of at least 1ms, or else 0s, which means this word
//	packet         it is a time that packets carry, so in whole milliseconds
//	folder         it is the [Path] of a folder, and not of an input file
//	program        likewise, of a program
//	method         it changes only how the scenario is measured, and not the scenario
//	title, noun    its names in a report; see [TitleOf] and [NounOf]
//	real, lacks    whether a real forwarder follows it; see [Config.CheckRealRouter]
type Config struct {
	Seed       int64         `key:"seed" range:"0..9223372036854775807" default:"1" method:"true" doc:"Start of every random stream"`
	Duration   time.Duration `key:"duration" range:"1ms..720h" zero:"trace" default:"20s" method:"true" doc:"The whole run, warm-up included; trace is as long as consumers.trace takes"` // may be WholeTrace
	Warmup     time.Duration `key:"warmup" title:"warm-up" method:"true" doc:"The start of the run that is left out of the totals"`
	TimeScale  TimeScale     `key:"time_scale" method:"true" doc:"How many times slower an emulated network runs: auto, or a number from 1"`
	Topology   Topology      `key:"topology" default:"simple" doc:"A built-in network, rocketfuel:ASN, a generator, a path, or nodes and links"`
	Links      Links         `key:"links" doc:"Settings for every link, over the topology's own"`
	Catalog    Catalog       `key:"catalog" doc:"The content on offer"`
	Producers  Producers     `key:"producers" doc:"Who serves the content"`
	Consumers  Consumers     `key:"consumers" doc:"Legitimate demand"`
	Attackers  Attackers     `key:"attackers" title:"attack" doc:"Hostile hosts, which take the place of consumers"`
	Forwarding Forwarding    `key:"forwarding" doc:"How routers forward"`
	Cache      Cache         `key:"cache" title:"policy" doc:"The cache of each router"`
	Events     []Event       `key:"events" doc:"Failures and changes on a schedule"`
	External   []External    `key:"external" doc:"Other programs, each in a node of its own"`
	Controller *Controller   `key:"controller" doc:"A program that is asked once a window how to treat each face"`
	Record     Record        `key:"record" method:"true" doc:"Logs of each run, in files/run-N"`

	source *value // what it was read from, for Errorf
}

// Default returns the configuration of an empty experiment file.
func Default() Config { return defaultDocument().Config }

// defaultDocument reads the default tags once, since each cell of a sweep starts from them.
var defaultDocument = sync.OnceValue(func() (doc document) {
	setDefaults(reflect.ValueOf(&doc).Elem())
	return doc
})

// The values of consumers.arrivals, forwarding.aggregation and forwarding.routes that are not the defaults.
const (
	Constant  = "constant"
	NFD       = "nfd"
	Multipath = "multipath"
)

// Topology is exactly one of: a Name with its Options, a File, or a Network.
type Topology struct {
	Name    string            `key:"name" doc:"A built-in network, rocketfuel:ASN or a generator, with its options beside it"`
	Options map[string]string `key:"*"` // unchecked: the generator knows them
	File    Path              `key:"file" doc:"A topology file"`
	// Consumers and Producers give roles to the topology's own nodes.
	Consumers Selector `key:"consumers" doc:"Nodes of the topology that are consumer hosts, not routers"`
	Producers Selector `key:"producers" doc:"Nodes of the topology that are producer hosts, not routers"`
	Network
}

// Network is a topology that is written out, in the experiment or in a YAML file of its own.
type Network struct {
	Nodes    []Node `key:"nodes" doc:"The nodes; if left out, the links' ends"`
	Links    []Link `key:"links" doc:"The links"`
	AttackAt string `key:"attack_at" doc:"The router whose hosts attack by default, starting with the last"`
}

// Node is a node of a Network.
type Node struct {
	Name  string `key:"name" required:"true" doc:"The node's name"`
	Role  string `key:"role" oneof:"router consumer producer mapper" doc:"What it does; attackers are chosen among the consumers"` // may be empty
	Group string `key:"group" doc:"A name for it and others like it"`
}

// Catalog is the content on offer.
type Catalog struct {
	Size           int           `key:"size" range:"1..1000000000" default:"10000" doc:"Number of contents"`
	Payload        int           `key:"payload" range:"0..8500" title:"payload (bytes)" default:"1024" doc:"Bytes in each"` // signed Data must fit NDN's 8,800 bytes
	Reshuffle      time.Duration `key:"reshuffle" title:"reshuffle period" off:"never" doc:"Ranks are dealt anew this often; 0s is never"`
	ReshuffleShare *units.Share  `key:"reshuffle_share" doc:"Share of the ranks that each reshuffle deals anew; by default all"`
	Freshness      time.Duration `key:"freshness" packet:"true" doc:"How long cached Data may be served; 0s is for ever"`
}

// Producers serve the catalogue between them.
type Producers struct {
	Count *int        `key:"count" range:"1..10000" title:"producers" noun:"number of producers" doc:"Number of producers; by default 1, or as many as at or the topology names"`
	Forge units.Share `key:"forge" title:"forged share" doc:"Share of Data with a bad signature"`
	At    Selector    `key:"at" doc:"Where they are"`
}

// Forwarding is how every router forwards, and then each override in turn.
type Forwarding struct {
	Aggregation string `key:"aggregation" oneof:"strict nfd" title:"aggregation" default:"strict" real:"true" doc:"Whether an Interest for a pending name is held back or forwarded again with backoff"`
	PITLimit    int    `key:"pit_limit" range:"0..1000000000" title:"PIT limit" lacks:"has no limit on its PIT" doc:"Most pending names at a router; 0 is no limit"`
	FaceCheck   bool   `key:"face_check" title:"face check" lacks:"takes Data from any face" doc:"Drop Data from a face that the Interest was not sent to"`

	Routes    string               `key:"routes" oneof:"shortest multipath" title:"routes" default:"shortest" real:"true" doc:"One next hop for each prefix, or every neighbour with a path that avoids the router"`
	Strategy  Policy               `key:"strategy" title:"strategy" default:"best-route" real:"true" doc:"Which next hops an Interest takes"`
	Guard     Policy               `key:"guard" title:"guard" default:"none" real:"true" doc:"The defence against Interest flooding"`
	Software  Software             `key:"software" default:"ndnlab" real:"true" doc:"The forwarder: ndnlab's own, nfd or ndnd"`
	Overrides []ForwardingOverride `key:"overrides" doc:"Other settings for some routers; later ones win"`
}

// ForwardingOverride changes how some routers forward.
type ForwardingOverride struct {
	At       Selector     `key:"at" required:"true" doc:"The routers"`
	Strategy *Policy      `key:"strategy" title:"strategy at some routers" real:"true" doc:"Which next hops an Interest takes"`
	Guard    *Policy      `key:"guard" title:"guard at some routers" real:"true" doc:"The defence against Interest flooding"`
	Software *Software    `key:"software" real:"true" doc:"The forwarder: ndnlab's own, nfd or ndnd"`
	Forge    *units.Share `key:"forge" title:"forged share at some routers" lacks:"cannot forge" doc:"The routers are compromised, and forge this share of the Data that they send"`
}

// Policy is a registered policy, or one of NFD's. Load checks the options and adds their defaults.
type Policy struct {
	Name    string            `key:"name" required:"true" doc:"The policy"`
	Options map[string]string `key:"*"`
}

// External is someone else's program, in a node of its own.
type External struct {
	Name      string        `key:"name" required:"true" doc:"The new node's name"`
	Router    string        `key:"router" required:"true" doc:"The router it is linked to"`
	Command   Command       `key:"command" required:"true" doc:"The program and its arguments as a list, or one line for sh -c"`
	Directory Path          `key:"directory" folder:"true" doc:"Where it runs; by default the experiment file's folder"` // always set by Load
	Prefixes  []string      `key:"prefixes" doc:"Name prefixes that are routed to it"`
	Start     time.Duration `key:"start" doc:"When it starts"`
	Role      string        `key:"role" oneof:"honest attacker" doc:"With attacker, its Interests count as an attack"` // may be empty
}

// Attacker is the role of an external program whose Interests are an attack.
const Attacker = "attacker"
