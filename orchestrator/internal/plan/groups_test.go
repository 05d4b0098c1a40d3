package plan

import (
	"fmt"
	"strings"
	"testing"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
)

const sixHosts = "topology: chain:2,6\n"

// members lists a group's hosts.
func members(p *pb.Plan, group string) string {
	var names []string
	for _, n := range p.Nodes {
		if p.GroupOf(n).GetName() == group {
			names = append(names, n.Name)
		}
	}
	return strings.Join(names, " ")
}

func TestWhoIsInAGroup(t *testing.T) {
	for _, c := range []struct{ consumers, attackers, a, b string }{
		{"{name: a, at: 'H[1-3]'}, {name: b, at: H6}", "", "H1 H2 H3", "H6"},
		{"{name: a, count: 2}, {name: b, count: 3}", "", "H1 H2", "H3 H4 H5"},
		{"{name: a, count: 2}, {name: b, at: H1}", "", "H2 H3", "H1"},
		{"{name: a, count: 50%}, {name: b, count: 50%}", "{name: c, count: 1}", "H1 H2 H3", "H4 H5"},
		{"{name: a, at: H6}", "{name: b, count: 2}", "H6", "H4 H5"},
		{"{name: a, at: edge}", "{name: b, count: 2}", "H1 H2 H3 H4", "H5 H6"},
		{"", "{name: a, count: 2}, {name: b, count: 1, at: H6}", "H4 H5", "H6"},
		{"", "{name: a, count: 0, at: H1}, {name: b, at: [H1, H2]}", "", "H1 H2"},
		{"", "{name: a, at: R2}, {name: b, at: R2}", "attacker", "attacker-2"},
	} {
		p := build(t, fmt.Sprintf(sixHosts+"consumers: {groups: [%s]}\nattackers: {groups: [%s]}", c.consumers, c.attackers)).Plan
		expect(t, c.consumers+c.attackers, members(p, "a")+" / "+members(p, "b"), c.a+" / "+c.b)
	}
}

func TestGroupsKeepTheirCountsInEveryRepeat(t *testing.T) {
	b, cfg := configure(t, `topology: {links: [{link: [A, B]}, {link: [B, C]}]}
consumers: {count: 9, groups: [{name: a, count: 3}, {name: b, at: H1}]}
attackers: {count: 1, groups: [{name: c, count: 2}, {name: d, count: 1, at: [H2, H3]}]}`)
	placements := map[string]bool{}
	for repeat := range 30 {
		run, err := b.Build(cfg, repeat+1)
		if err != nil {
			t.Fatal(err)
		}
		for group, want := range map[string]int{"a": 3, "b": 1, "c": 2, "d": 1} {
			expect(t, group, len(strings.Fields(members(run.Plan, group))), want)
		}
		expect(t, "attackers", strings.Count(hosts(run.Plan, pb.Role_ROLE_ATTACKER), "@"), 4)
		placements[members(run.Plan, "c")] = true
	}
	expect(t, "the choice follows the repeat", len(placements) > 5, true)
}

func TestGroupsAreRefusedByName(t *testing.T) {
	for yaml, want := range map[string]string{
		"consumers: {groups: [{name: a, at: 'H[1-3]'}, {name: b, at: H3}]}":                        `the group "a" overlaps the group "b": both select H3`,
		"attackers: {groups: [{name: a, at: H1}, {name: b, at: H1, count: 1}]}":                    `the group "b" overlaps the group "a"`,
		"consumers: {groups: [{name: a, at: 'H[1-3]'}]}\nattackers: {groups: [{name: b, at: H3}]}": `the group "b" overlaps the group "a"`,
		"consumers: {groups: [{name: a, at: H3}]}\nattackers: {count: 1, at: H3}":                  `overlap with the group "a"`,
		"consumers: {groups: [{name: a, count: 4}, {name: b, count: 3}]}":                          `the group "b" would need 3 hosts and can have 2, because of an overlap with the group "a"`,
		"consumers: {groups: [{name: a, count: 60%}, {name: b, count: 60%}]}":                      `the group "b" would need 4 hosts`,
		"consumers: {groups: [{name: a, at: H1, count: 2}]}":                                       `the group "a" needs 2 hosts but selects 1`,
		"consumers: {groups: [{name: a, at: 'X*'}]}":                                               `(in the group "a")`,
		"consumers: {groups: [{name: a, at: R2}]}":                                                 `"R2" selects nobody, since no consumer is there; put some there with consumers.at (in the group "a")`,
		"attackers: {groups: [{name: a, at: producer}]}":                                           `(in the group "a")`,
		"attackers: {groups: [{name: a, at: consumers}]}":                                          "no consumer is left",
		"attackers: {count: 3, shared: false, ranks: [1, 4000]}":                                   "attackers.shared: 3 attackers cannot each have a set",
		"attackers: {count: 1, kind: locality-disruption, rotate: 1s}":                             "attackers.rotate: there is no fresh set",
	} {
		b, cfg := configure(t, sixHosts+yaml)
		if _, err := b.Build(cfg, 1); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s\n got: %v\nwant: %s", yaml, err, want)
		}
	}
}

func TestHelpersFollowTheGroupThatNeedsThem(t *testing.T) {
	p := build(t, sixHosts+`attackers: {count: 1, colluders: 2, groups: [
  {name: a, at: H1, kind: colluding}, {name: b, at: H2, kind: local-poisoning}, {name: c, at: H3, trace: a.txt}]}
external: [{name: eve, router: R1, command: x, role: attacker}, {name: bob, router: R1, command: x}]`, "a.txt", "5\n7\n").Plan
	expect(t, "colluders", hosts(p, pb.Role_ROLE_COLLUDER), "colluder@R2 colluder-2@R2")
	expect(t, "the owner of useless content 2", catalog.New(p).Owner(catalog.Item{Kind: catalog.Useless, Number: 2}), 1)
	expect(t, "accomplices", hosts(p, pb.Role_ROLE_ACCOMPLICE), "H2-accomplice@R1")
	expect(t, "signatures", catalog.Signed(p), true)
	for name, want := range map[string]string{
		"H1": "colluding", "H2": "local-poisoning", "H3": "trace", "H4": "",
		"H6": "false-locality", "eve": "external", "bob": "", "R1": "",
	} {
		got := ""
		if _, attack := p.Behaviour(node(p, name)); attack != nil {
			got = attack.Kind.Label()
		}
		expect(t, name, got, want)
	}
}

func TestEstimatesFollowEachGroup(t *testing.T) {
	// Each request crosses three links, and so does its answer. a and b are never on together.
	run := build(t, sixHosts+`cache: {size: 0}
consumers: {rate: 10, groups: [{name: a, count: 2, rate: 100, stop: 5s}]}
attackers: {groups: [{name: b, count: 1, kind: colluding, rate: 300, start: 10s, pulse: {period: 5s, duty: 20%}}]}`)
	const requests = 3*10*20 + 2*100*5 + 300*2 + 10*18
	expect(t, "requests", run.Requests, requests)
	expect(t, "packets", run.Packets, 6*requests)
	expect(t, "peak", run.PeakPackets, 6*(3*10+300))
}

func TestAdviceOnGroups(t *testing.T) {
	const tail = "consumers: {groups: [{name: a, at: H1, ranks: [9901, 10000]}]}\n"
	for yaml, want := range map[string]string{
		tail:                                  "",
		tail + "cache: {replacement: oracle}": "oracle keeps the catalogue's first ranks",
		tail + "attackers: {count: 1}":        "100% of the attackers' requests are for the 100 contents",
		"attackers: {groups: [{name: a, count: 1, ranks: [1, 5000], zipf: {s: 1}}]}":        "change attackers.groups.0.ranks",
		"attackers: {count: 1, ranks: [1001, 3000], rotate: 2s}":                            "attackers.rotate runs out of fresh ranks after 8s",
		"consumers: {groups: [{name: a, at: H1, rate: 9000, start: 19s}]}":                  "may saturate",
		"consumers: {groups: [{name: a, at: H1, lifetime: 50ms}]}":                          "raise consumers.groups.0.lifetime from 50ms",
		"warmup: 5s\nconsumers: {groups: [{name: a, at: H1, stop: 5s}]}":                    "consumers.groups.0.stop is within the warm-up",
		"cache: {admission: cppc}\nattackers: {groups: [{name: a, count: 1, start: 10ms}]}": "raise attackers.groups.0.start",
	} {
		says(t, yaml, build(t, sixHosts+yaml).Notices.Texts(notice.Warning), want)
	}
}
