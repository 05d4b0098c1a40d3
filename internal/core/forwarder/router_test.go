package forwarder_test

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/forwarder"
	"ndnlab/internal/core/front"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

type options map[string]string

func parseOptions(words []string) options {
	o := options{}
	for _, word := range words {
		key, value, _ := strings.Cut(word, "=")
		o[key] = value
	}
	return o
}

func (o options) has(key string) bool { _, ok := o[key]; return ok }

func (o options) number(key string, fallback int) int {
	if n, err := strconv.Atoi(o[key]); err == nil {
		return n
	}
	return fallback
}

func (o options) faces(key, fallback string) (faces []int) {
	for face := range strings.FieldsFuncSeq(cmp.Or(o[key], fallback), func(r rune) bool { return r == ',' }) {
		faces = append(faces, must(strconv.Atoi(face)))
	}
	return faces
}

func (o options) policy(kind string) *pb.Policy {
	p := &pb.Policy{Name: o[kind], Options: map[string]string{}}
	for key, value := range o {
		if option, ok := strings.CutPrefix(key, kind+"."); ok {
			p.Options[option] = value
		}
	}
	return p
}

type bench struct {
	t         testing.TB
	router    *forwarder.Forwarder
	front     *front.Front // takes the router's place if set, and shares its meter
	sink      ndn.Send     // takes the place of record if set
	links     [faces]packet.Link
	fragments ndn.Reassembler
	out       []string
	tally     *meter.Tally
	now       time.Duration
	timed     bool // what is sent is not caused by a packet

	window   *facecount.Window
	closedAt string
	closed   []pb.FaceCounts
}

const faces = 5

func newBench(t testing.TB, words []string) *bench {
	o := parseOptions(words)
	node := &pb.Node{Faces: make([]uint32, faces), Resolves: o.has("resolves"), Cache: &pb.Cache{
		Size: uint32(o.number("cache", 2)), Replacement: &pb.Policy{Name: "lru"},
		Admission: &pb.Policy{Name: cmp.Or(o["admission"], "always")}, Verification: &pb.Policy{Name: cmp.Or(o["verification"], "none")},
	}}
	plan := &pb.Plan{Catalog: &pb.Catalog{Size: 10, Forge: 0.5, FreshnessNs: int64(time.Second)}}
	contents, b := catalog.New(plan), &bench{t: t}
	node.Forge = float64(o.number("forge", 0))
	given := []*pb.Route{
		{Prefix: "/localhost", Face: 3}, {Prefix: "/localhop", Face: 3},
		{Prefix: catalog.MapperPrefix, Face: 4}, {Prefix: catalog.Locator(0), Face: 2},
	}
	for i, face := range o.faces("hops", "3") {
		for _, prefix := range routed() {
			given = append(given, &pb.Route{Prefix: prefix, Face: uint32(face), Cost: float64(i + 1)})
		}
	}
	routes := must(fib.New(given, faces))
	b.tally = meter.NewTally(plan, contents)
	stream := func(string) *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }
	signer := catalog.NewSigner(plan, false)
	config := forwarder.Config{
		Node: node, Routes: &routes, Catalog: contents, Signer: signer,
		Forwarding: &pb.Forwarding{NfdAggregation: o.has("nfd"), FaceCheck: o.has("face_check"), PitLimit: uint32(o.number("pit_limit", 0)), Multipath: o.has("hops")},
		End:        time.Hour, Shapes: func(int) (out, in *pb.Shape) {
			shape := &pb.Shape{RateBps: 10e6, DelayNs: int64(10 * time.Millisecond)}
			return shape, shape
		},
		Faces: forwarder.Faces{
			Neighbours: []forwarder.Neighbour{2: {Foreign: o.has("foreign")}, faces - 1: {}},
			Counts:     facecount.NewRouter(0, faces), Send: b.send, Scratch: &forwarder.Scratch{Packets: packet.NewPool(contents, signer)},
		},
		Meter: b.tally.Router(0), Rand: stream(""), Steering: &forwarder.Steering{Verdicts: make([]*pb.FaceVerdict, faces), Rand: stream("")},
	}
	if o.has("origins") {
		for face, router := range [faces]bool{1: true, 3: true, 4: true} {
			config.Neighbours[face].Router, config.Neighbours[face].Origin = router, policy.Origin(100+face)
		}
	}
	for _, face := range o.faces("routers", "") {
		config.Neighbours[face].Router = true
	}
	if node.Forge > 0 {
		config.Forgery = stream("")
	}
	b.window = config.Counts.NewWindow()
	registry := must(policies.NewRegistry(slices.Concat(firstOnly(), b.scripted())...))
	if node.Cache.Size > 0 {
		config.Policies = must(registry.Build(node.Name, node.Cache, faces, stream, nil))
	}
	router := policy.Router{Capacity: int(node.Cache.Size), Faces: faces, Rand: stream("")}
	if o.has("strategy") {
		var err error
		if config.Strategy, config.Multicast, err = registry.BuildStrategy(o.policy("strategy"), router); err != nil {
			t.Fatal(err)
		}
	}
	b.router = forwarder.New(config)
	if o.has("front") {
		var reroutes []time.Duration
		if o.has("reroute") {
			reroutes = append(reroutes, must(time.ParseDuration(o["reroute"])))
		}
		b.front = front.New(config, front.Backing{
			TimeScale: float64(o.number("scale", 1)), Nacks: !o.has("deaf"), Splits: o.has("splits"), Reroutes: reroutes,
			Send: func(now time.Duration, face int, header, packet []byte) {
				before := len(b.out)
				if b.record(now, face, header, packet); len(b.out) > before {
					b.out[before] = strings.Replace(b.out[before], "-> ", "-> in", 1)
				}
			},
		})
	}
	if o.has("guard") {
		build := func(gate policy.Gate) (policy.Guard, error) {
			return registry.BuildGuard(o.policy("guard"), router, gate)
		}
		if err := b.router.SetGuard(0, build); err != nil {
			t.Fatal(err)
		}
	}
	return b
}

func (b *bench) send(now time.Duration, face int, m *packet.Message) {
	if b.sink != nil {
		b.links[face].Write(now, face, m, b.sink)
	} else {
		b.links[face].Write(now, face, m, b.record)
	}
}

// receive hands a datagram to the router or its front, as a node does.
func (b *bench) receive(now time.Duration, face int, datagram []byte) {
	var m packet.Message
	switch whole, err := b.links[face].Read(now, datagram, b.router.Packets, &m); {
	case err != nil:
		b.router.Meter.Malformed()
	case whole && b.front != nil:
		b.front.Receive(now, face, &m)
		m.Release()
	case whole:
		b.router.Receive(now, face, &m)
		m.Release()
	}
}

func routed() []string { return []string{"/ndnlab", "/far"} }

// advance fires the router's timers up to a time, as a node does.
func (b *bench) advance(until string) []string {
	b.out, b.timed = nil, true
	for b.router.Watched() && b.router.Deadline() <= must(time.ParseDuration(until)) {
		b.now = max(b.now, b.router.Deadline())
		b.router.Advance(b.now)
	}
	b.now, b.timed = must(time.ParseDuration(until)), false
	return b.out
}

// note adds a line to what the router has done.
func (b *bench) note(text string) {
	if b.timed {
		text = b.now.Truncate(time.Microsecond).String() + " " + text
	}
	b.out = append(b.out, "-> "+text)
}

// firstOnly defines policies that cache the first Data that arrives, and no other.
func firstOnly() []policy.Definition {
	return []policy.Definition{
		{Name: "admit-first", Summary: "a test", Admission: func(policy.Options) func(policy.Router) policy.Admission {
			return func(policy.Router) policy.Admission { return new(first) }
		}},
		{Name: "check-first", Summary: "a test", Verification: func(policy.Options) func(policy.Router) policy.Verification {
			return func(policy.Router) policy.Verification { return new(first) }
		}},
	}
}

type first struct{ arrivals int }

func (*first) Requested(policy.Request)       {}
func (*first) CheckOnHit(policy.Request) bool { return false }

func (f *first) Admit(policy.Arrival) bool {
	f.arrivals++
	return f.arrivals == 1
}

func (f *first) OnArrival(a policy.Arrival) policy.Treatment {
	if f.Admit(a) {
		return policy.Check
	}
	return policy.Bypass
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func tlv(typ byte, parts ...[]byte) []byte {
	value := slices.Concat(parts...)
	return append([]byte{typ, byte(len(value))}, value...)
}

func (b *bench) data(name ndn.Name, o options) []byte {
	content := make([]byte, o.number("size", 0))
	if o.has("locator") {
		content = must(ndn.ParseName(o["locator"]))
	}
	if o.has("forged") {
		return b.router.Signer.AppendForged(nil, name, content)
	}
	return b.router.Signer.AppendGenuine(nil, name, content)
}

func (b *bench) interest(name ndn.Name, o options) []byte {
	if o.has("digest") {
		digest := sha256.Sum256(b.data(name, options{o["digest"]: ""}))
		name = append(name, tlv(1, digest[:])...)
	}
	parts := [][]byte{tlv(7, name)}
	if o.has("prefix") {
		parts = append(parts, tlv(0x21))
	}
	if o.has("fresh") {
		parts = append(parts, tlv(0x12))
	}
	if o.has("hints") {
		var hint ndn.Hint
		for name := range strings.SplitSeq(o["hints"], ",") {
			hint = hint.Append(must(ndn.ParseName(name)))
		}
		parts = append(parts, tlv(0x1e, hint))
	}
	marks := byte(0)
	if o.has("hostile") {
		marks = byte(meter.Hostile >> 24)
	}
	if o.has("counted") {
		marks = byte((meter.Counted | meter.Measured) >> 24)
	}
	parts = append(parts, tlv(0x0a, []byte{marks, 0, 0, byte(o.number("nonce", 0))}), tlv(0x0c, binary.BigEndian.AppendUint16(nil, uint16(o.number("lifetime", 2000)))))
	if o.has("hops") {
		parts = append(parts, tlv(0x22, []byte{byte(o.number("hops", 0))}))
	}
	return tlv(5, parts...)
}

func (b *bench) play(words []string) []string {
	name, o := must(ndn.ParseName(words[3])), parseOptions(words[4:])
	frame := ndn.Frame{Token: []byte(o["token"]), Nack: words[2] == "nack", Reason: ndn.Reason(o.number("reason", int(ndn.NoRoute))), Origin: uint64(o.number("origin", 0))}
	frame.Trail.Retransmitted, frame.Trail.Split = o.has("retransmitted"), o.has("split")
	frame.Trail.Routers = uint16(o.number("passed", 0))
	if o.has("answers") {
		frame.Token = []byte{0, 0, 0, 0, 0, byte(o.number("answers", 0))}
	}
	switch words[2] {
	case "data":
		frame.Payload = b.data(name, o)
	case "signal":
		frame.Payload = ndn.AppendSignal(nil, uint64(b.router.Catalog.Key(name)), must(strconv.ParseFloat(o["value"], 64)), 0)
	default:
		frame.Payload = b.interest(name, o)
	}
	datagram := append(frame.AppendHeader(nil), frame.Payload...)
	if o.has("no_cache") { // routers never send this field, so they cannot encode it
		datagram = tlv(100, []byte{0xfd, 0x03, 0x34, 5, 0xfd, 0x03, 0x35, 1, 1}, tlv(80, frame.Payload))
	}
	b.out = nil
	face, output := strings.CutPrefix(words[1], "out")
	now, datagram := must(time.ParseDuration(words[0])), datagram[:len(datagram)-o.number("cut", 0)]
	if !output {
		b.receive(now, must(strconv.Atoi(face)), datagram)
	} else if delay, ok := b.front.Output(now, must(strconv.Atoi(face)), datagram); ok && delay > 0 {
		b.note(fmt.Sprint("after ", delay))
	}
	return b.out
}

func uri(name ndn.Name) string { return string(name.AppendURI(nil)) }

// record describes a datagram, and fails the test if the router sent a malformed one.
func (b *bench) record(_ time.Duration, face int, header, packet []byte) {
	var (
		frame    ndn.Frame
		interest ndn.Interest
		data     ndn.Data
		line     string
	)
	datagram := slices.Concat(header, packet)
	if err := frame.Parse(datagram); err != nil || len(datagram) > ndn.MaxPacket {
		b.t.Fatalf("sent a frame of %d bytes: %v", len(datagram), err)
	}
	fragmented := frame.Count > 1
	if fragmented && !must(b.fragments.Add(0, &frame)) {
		return
	}
	add := func(when bool, text string) {
		if when {
			line += " " + text
		}
	}
	switch {
	case interest.Parse(frame.Payload) == nil:
		if key, value, ok := ndn.ParseSignal(interest.Name); ok {
			add(frame.Nack, "nack")
			add(true, fmt.Sprintf("signal %s value=%.3g", b.prefix(policy.Key(key)), value))
			break
		}
		add(!frame.Nack, "interest "+uri(interest.Name))
		add(frame.Nack, fmt.Sprintf("nack %s reason=%d", uri(interest.Name), frame.Reason))
		add(face != 4, fmt.Sprint("nonce=", byte(interest.Nonce))) // the router's own are random
		add(meter.MarkOf(interest.Nonce).Has(meter.Hostile), "hostile")
		add(interest.HasHopLimit, fmt.Sprint("hops=", interest.HopLimit))
		for name := range interest.Hint.Names {
			add(true, "hint="+uri(name))
		}
		add(b.front != nil && interest.Lifetime != 2*time.Second, fmt.Sprint("lifetime=", interest.Lifetime.Milliseconds()))
		add(b.front != nil && meter.MarkOf(interest.Nonce).Has(meter.Counted), "counted")
		add(frame.Trail.Retransmitted, "retransmitted")
	case data.Parse(frame.Payload) == nil:
		add(true, "data "+uri(data.Name))
		add(b.router.Signer.Forged(&data), "forged")
	default:
		b.t.Fatalf("sent a malformed packet: %x", frame.Payload)
	}
	add(frame.Trail.Split, "split")
	add(frame.Origin != 0, fmt.Sprint("origin=", frame.Origin))
	add(b.front != nil && frame.Trail.Routers > 0, fmt.Sprint("passed=", frame.Trail.Routers))
	if len(frame.Token) == 6 && frame.Token[0] == 0 {
		add(true, fmt.Sprint("#", frame.Token[5]))
	} else {
		add(len(frame.Token) > 0, "token="+string(frame.Token))
	}
	add(fragmented, "fragmented")
	b.note(fmt.Sprint(face, line))
}

// prefix names a key, or is / if it is no routed prefix's.
func (b *bench) prefix(key policy.Key) string {
	for _, prefix := range routed() {
		if b.router.Catalog.Key(must(ndn.ParseName(prefix))) == key {
			return prefix
		}
	}
	return "/"
}

// state repeats a line with the true values.
func (b *bench) state(words []string) string {
	sample, totals := b.router.Sample(must(time.ParseDuration(words[0]))), b.router.Totals()
	values := map[string]uint64{
		"pit": uint64(sample.PitEntries), "polluted": uint64(sample.Polluted), "hits": totals.Anyone.Hits, "interests": totals.Anyone.Interests,
		"pit_drops": totals.PitDrops, "unsolicited": totals.Unsolicited, "malformed": totals.Malformed,
		"checks": totals.Verifications, "found": totals.ForgeriesFound, "served": totals.ForgeriesServed,
		"dropped": totals.ControllerDrops, "guard_drops": totals.GuardDrops, "signals": totals.Signals,
		"aggregated": totals.GetAggregated(), "network_hits": totals.All.Hits - uint64(b.tally.Totals().SurplusHits),
	}
	if b.front != nil {
		values["polluted"] = uint64(len(slices.DeleteFunc(b.front.Fetched(), func(c front.Content) bool { return !c.Hostile })))
	}
	line := words[0] + " state"
	for _, word := range words[2:] {
		key, _, _ := strings.Cut(word, "=")
		value, ok := values[key]
		if !ok {
			b.t.Fatalf("there is no state %q", key)
		}
		line += fmt.Sprintf(" %s=%d", key, value)
	}
	return line
}

func (b *bench) steer(words []string) {
	o := parseOptions(words[3:])
	b.router.Steering.Verdicts[must(strconv.Atoi(words[2]))] = &pb.FaceVerdict{
		Accept: float64(o.number("accept", 1)), Cache: float64(o.number("cache", 1)),
	}
}

// counts repeats a line with the true values.
func (b *bench) counts(words []string) string {
	if b.closedAt != words[0] {
		if now := must(time.ParseDuration(words[0])); b.front != nil {
			b.front.CountPending(now)
		} else {
			b.router.CountPending(now)
		}
		b.closedAt, b.closed = words[0], b.window.Close()
	}
	leads := facecount.Columns()
	for i, column := range leads {
		leads[i] = " " + column + "="
	}
	counts := strings.Fields(string(facecount.AppendValues(nil, &b.closed[must(strconv.Atoi(words[2]))], leads)))
	counts = slices.DeleteFunc(counts, func(count string) bool { return strings.HasSuffix(count, "=0") })
	return strings.Join(slices.Concat(words[:3], counts), " ")
}
