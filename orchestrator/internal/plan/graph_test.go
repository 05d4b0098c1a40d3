package plan

import (
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/experiment"
)

// namedHosts is User1 - Rout1 - Prod1, as people write it for ndnSIM.
const namedHosts = "router\nUser1\nRout1\nProd1\nlink\nUser1 Rout1 10Mbps 1 10ms\nRout1 Prod1 10Mbps 1 10ms\n"

// edgeList makes a CSV file of links such as "a~b".
func edgeList(links string) string {
	return "from,to\n" + strings.NewReplacer(" ", "\n", "~", ",").Replace(links)
}

func TestHostsByPattern(t *testing.T) {
	const inline = "topology: {links: [{link: [A, B]}, {link: [B, C]}, {link: [C, D]}, {link: [B, D]}], "
	for yaml, want := range map[string]string{ // consumers | producers
		"topology: {file: net, consumers: 'User*', producers: 'Prod*'}":                  "User1@Rout1 | Prod1@Rout1",
		"topology: {name: net, consumers: User1, producers: Prod1}\nconsumers: {at: U*}": "User1@Rout1 | Prod1@Rout1",
		"topology: {file: net, producers: Prod1}":                                        "H1@User1 H2@Rout1 | Prod1@Rout1",
		inline + "consumers: A, producers: D}":                                           "A@B | D@C",
		"topology: {name: simple, consumers: 'H[12]', producers: [H3]}":                  "H1@R H2@R | H3@R",
		"topology: {name: chain, hosts: 1, producers: R3}":                               "H1@R1 | R3@R2",
	} {
		p := build(t, yaml, "net", namedHosts).Plan
		expect(t, yaml, hosts(p, pb.Role_ROLE_CONSUMER)+" | "+hosts(p, pb.Role_ROLE_PRODUCER), want)
	}
	warnings := strings.Join(build(t, "topology: {name: simple, consumers: 'H?'}").Notices.Texts(notice.Warning), "\n")
	if !strings.Contains(warnings, "topology.consumers or topology.producers leaves out, such as H10") {
		t.Errorf("a host was dropped in silence: %q", warnings)
	}
}

func TestHostsByPatternLeaveTheSharedGraphAlone(t *testing.T) {
	b, cfg := configure(t, "topology: {file: net, consumers: User1, producers: Prod1}", "net", namedHosts)
	plain := cfg
	plain.Topology.Consumers, plain.Topology.Producers = nil, nil
	for range 2 {
		named, err1 := b.Build(cfg, 1)
		unnamed, err2 := b.Build(plain, 1)
		if err1 != nil || err2 != nil {
			t.Fatal(err1, err2)
		}
		expect(t, "the path with the keys", trail(named.Plan, "User1", "/ndnlab/p0"), "User1 Rout1 Prod1")
		expect(t, "warnings with the keys", len(named.Notices.Texts(notice.Warning)), 0)
		expect(t, "the role without them", node(unnamed.Plan, "User1").Role, pb.Role_ROLE_ROUTER)
		expect(t, "warnings without them", len(unnamed.Notices.Texts(notice.Warning)), 1)
	}
}

func TestBadHostPatterns(t *testing.T) {
	for keys, want := range map[string]string{
		"consumers: 'user*'":                   `topology.consumers: no node or group matches "user*"; did you mean "User1"`,
		"consumers: User1, producers: '[UP]*'": `topology.producers: "User1" is among topology.consumers too`,
		"consumers: Rout1":                     `host "Rout1" would have to forward`,
		"consumers: User1, producers: Rout1":   `host "Rout1" would have to forward`,
		"consumers: '*'":                       "every node would be a host",
		"producers: attackers":                 "selects no router",
	} {
		b, cfg := configure(t, "topology: {file: net, "+keys+"}", "net", namedHosts)
		if _, err := b.Build(cfg, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", keys, err, want)
		}
	}
}

func TestRoutersNamedLikeHosts(t *testing.T) {
	offered := func(run *Run) string {
		_, keys, _ := strings.Cut(strings.Join(run.Notices.Texts(notice.Warning), "\n"), "topology: {..., ")
		keys, _, _ = strings.Cut(keys, "}")
		return keys
	}
	run := build(t, "topology: net\nconsumers: {at: 'User*'}\nproducers: {at: 'Prod*'}", "net", namedHosts)
	expect(t, "the path", trail(run.Plan, "H1", "/ndnlab/p0"), "H1 User1 Rout1 Prod1 producer")
	expect(t, "the keys", offered(run), `consumers: "User*", producers: "Prod*"`)

	for links, want := range map[string]string{
		"User1~R User2~R R~Prod1":             `consumers: "User*", producers: "Prod*"`,
		"c1~core c2~core core~p1":             `consumers: ["c1", "c2"], producers: "p*"`,
		"Host1~Host2 Host2~R R~S S~T":         "",
		"leaf~R R~producer":                   `producers: "producer*"`,
		"Houston~Provo Provo~Constanta":       "",
		"Users~Oslo Oslo~Bergen":              "",
		"P1~P2 P2~P3 P3~P4":                   "",
		"C1~Oslo Oslo~Bergen":                 "",
		"Oslo~Server Server~Bergen Bergen~Mo": "",
		"Oslo1~Bergen2 Bergen2~Bodo3":         "",
		"1~2 1~3 1~4":                         "",
		"R1~R2 R1~R3 R1~R4":                   "",

		"adversary-1~gw-1 adversary-2~gw-1 caller-1~gw-1 gw-1~callee-1": `consumers: ["adversary*", "caller*"], producers: "callee*"`,
		"client-a~R client-a~S client-b~R R~S S~ServerA":                `consumers: "client*", producers: "Server*"`,
		"alice~r1 mallory~r1 r1~r2 r2~library":                          `consumers: ["alice*", "mallory*"], producers: "library*"`,
		"producer~hub consumer~hub":                                     `consumers: "consumer*", producers: "producer*"`,
		"Mo~Oslo Oslo~Bergen pc1~Oslo pc2~Bergen":                       `consumers: "pc*"`,
	} {
		got := offered(build(t, "topology: net", "net", edgeList(links)))
		expect(t, links, got, want)
		if got != "" {
			expect(t, links+" with the keys", offered(build(t, "topology: {file: net, "+got+"}", "net", edgeList(links))), "")
		}
	}
}

func TestLeavesOfAMapOfPlacesAreRouters(t *testing.T) {
	for dot, want := range map[string]int{
		`graph { MI1 -- RM1; MI1 -- TO; RM1 -- BA }`:                          1,
		`graph { MI1 [lat=45 lon=9]; MI1 -- RM1; MI1 -- TO; RM1 -- BA }`:      0,
		`graph { MI1 [lat=45 lon=9]; MI1 -- RM1; MI1 -- pc1; RM1 -- store1 }`: 1,
	} {
		warnings := strings.Join(build(t, "topology: net", "net", dot).Notices.Texts(notice.Warning), "\n")
		expect(t, dot, strings.Count(warnings, "look like hosts"), want)
	}
}

func TestMeasuredMapsHaveNoSuspectedHosts(t *testing.T) {
	dir := testenv.Shared(t, "topologies")
	for _, name := range []string{
		"graphml/Garr201201.graphml", "graphml/Geant2012.graphml", "latencies/1221/latencies.intra", "latencies/1755/latencies.intra",
		"cch/1755.r0.cch", "annotated/1755.r0-conv-annotated.txt", "mini-ndn/geant.conf", "mini-ndn/testbed.conf",
	} {
		g, err := experiment.LoadTopology(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		expect(t, name, strings.Join(adviseOfHosts(g).Texts(notice.Warning), ""), "")
	}
}

func TestANameInEitherUnicodeForm(t *testing.T) {
	forms := []string{"Caf\u00e9", "Cafe\u0301"}
	for i, declared := range forms {
		yaml := strings.NewReplacer("ONE", declared, "OTHER", forms[1-i]).Replace(`
topology:
  nodes: [{name: ONE}, {name: B, group: ONEs}, {name: C}]
  links: [{link: [OTHER, B]}, {link: [B, C]}]
  attack_at: OTHER
consumers: {at: [OTHER, OTHERs, C]}
producers: {at: 'Caf?'}
attackers: {count: 1}
links: {overrides: [{link: [OTHER, B], delay: 1ms}]}
external: [{name: x, router: OTHER, command: 'true'}]`)
		p := build(t, yaml).Plan
		expect(t, "consumers", hosts(p, pb.Role_ROLE_CONSUMER), "H2@B H3@C")
		expect(t, "attackers", hosts(p, pb.Role_ROLE_ATTACKER), "H1@"+declared)
		expect(t, "producers", hosts(p, pb.Role_ROLE_PRODUCER), "producer@"+declared)
		expect(t, "programs", hosts(p, pb.Role_ROLE_EXTERNAL), "x@"+declared)
	}
}
