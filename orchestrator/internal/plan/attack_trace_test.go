package plan

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
)

// attacked lists the attackers' requests as time, host and rank.
func attacked(t *testing.T, run *Run) string {
	t.Helper()
	var lines []string
	var last int64
	for r, err := range run.Trace {
		if err != nil || r.AtNs < last {
			t.Fatalf("%v after %d: %v", r, last, err)
		}
		if last = r.AtNs; run.Plan.Nodes[r.Node].Role == pb.Role_ROLE_ATTACKER {
			lines = append(lines, fmt.Sprint(time.Duration(r.AtNs), " ", run.Plan.Nodes[r.Node].Name, " ", r.Rank))
		}
	}
	return strings.Join(lines, ", ")
}

func TestHowAnAttacksTraceIsPlayed(t *testing.T) {
	const (
		named    = "time,name\n1700000000,/a\n1700000001,/b\n1700000002,/b\n1700000019,/c\n"
		numbered = "time,name\n0,70\n1,80\n2,80\n19,90\n"
	)
	for _, c := range []struct{ consumers, attack, keys, want string }{
		{"", "time,rank\n5,9901\n6,7\n", "", "5s H5 9901, 6s H6 7"},
		{"", "name,time\n9901.0,5\n7,6\n", "start: 1s", "1s H5 9901, 2s H6 7"},
		{"", "time,name,rank,node\n5,/x,3,h6\n6,/y,4,H6\n", "stop: 6s", "5s H6 3"},
		{"", "time,rank\n1700000003,1\n1700000004,2\n", "", "0s H5 1, 1s H6 2"},
		{"", "8\n9\n8\n", "start: 2s, rate: 1, arrivals: constant", "2s H5 8, 2.5s H6 9, 3s H5 8"},
		{"", "time,rank\n5,1\n", "rate: 0", ""},
		{named, "time,name\n1700000003,/c\n1700000004,/new\n1700000005,/b\n", "", "3s H5 3, 4s H6 4, 5s H5 1"},
		{named, "time,name\n3,2\n4,3\n", "", "3s H5 2, 4s H6 3"},
		{numbered, "time,name\n3,2\n4,80\n", "", "3s H5 4, 4s H6 1"},
		{numbered, "time,name\n3,2\n", "", "3s H5 4"},
		{named + "1700000020,/c\n", "time,name,op,n\n9,/c,get,1\n8,/b,set,1\n4,/b,get,2\n", "trace: {file: a.csv, methods: get, count: n, sort: true, speed: 2}",
			"2s H5 1, 2.25s H6 1, 4.5s H5 2"},
		{numbered, "time,rank\n3,2\n", "", "3s H5 2"},
	} {
		yaml := sixHosts + "attackers: {groups: [{name: a, count: 2, " + c.keys + "}]}\n"
		if !strings.Contains(c.keys, "trace") {
			yaml = strings.Replace(yaml, "count: 2,", "count: 2, trace: a.csv,", 1)
		}
		if c.consumers != "" {
			yaml += "consumers: {trace: c.csv}"
		}
		run := build(t, yaml, "a.csv", c.attack, "c.csv", c.consumers)
		expect(t, c.attack, attacked(t, run), c.want)
		says(t, c.attack, run.Notices.Texts(notice.Warning), map[bool]string{true: "is ignored"}[strings.Contains(c.attack, "/x")])
	}
}

func TestAnAttackStaysInStepWithAFasterTrace(t *testing.T) {
	run := build(t, sixHosts+"consumers: {trace: {file: c.csv, speed: 100}}\nattackers: {groups: [{name: a, at: H1, trace: a.csv}]}",
		"c.csv", "time,name\n1700000000,/a\n1700001000,/b\n", "a.csv", "time,name\n1700000300,/b\n1700000500,/a\n")
	expect(t, "requests", attacked(t, run), "3s H1 2, 5s H1 1")
}

func TestNamesThatOnlyAttacksHaveExtendTheCatalogue(t *testing.T) {
	run := build(t, sixHosts+`duration: 2s
cache: {size: 1}
consumers: {trace: c.csv}
attackers: {count: 1, groups: [{name: a, at: H1, trace: a.csv}, {name: b, at: H2, trace: b.csv}]}`,
		"c.csv", "time,name\n0,/a\n1,/b\n", "a.csv", "time,name\n0.1,/x\n", "b.csv", "time,name\n0.2,/y\n0.3,/x\n")
	expect(t, "requests", attacked(t, run), "100ms H1 3, 200ms H2 4, 300ms H2 3")
	expect(t, "contents", run.Plan.Catalog.Size, 4)
	expect(t, "the other attack's rank", run.Plan.Attack.LastRank, 2)
	expect(t, "inputs", len(run.Inputs), 3)
}

func TestBadAttackTraces(t *testing.T) {
	for text, want := range map[string]string{
		"time,name\n0,5\n1,/a\n":    `a.csv:3: "/a" is not a rank`,
		"time,name\n0,5\n1,0\n":     `a.csv:3: "0" is not a rank`,
		"time,name\n0,10001\n1,5\n": "a.csv:2: rank 10001 is past the 10000 contents",
		"time,name\n25,1\n":         "begins at 25s, when the attack is over",
		"time,x,y\n0,5,5\n":         "--set attackers.groups.0.trace.name=COLUMN",
	} {
		b, cfg := configure(t, sixHosts+"duration: 20s\nattackers: {groups: [{name: a, count: 1, trace: a.csv}]}", "a.csv", text)
		if _, err := b.Build(cfg, 1); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q\n got: %v\nwant: %s", text, err, want)
		}
	}
}

func TestAnAttackThatWouldNotBeCountedIsPointedOut(t *testing.T) {
	says(t, "a client", build(t, "duration: trace\nconsumers: {trace: c.csv}", "c.csv", "time,name,client\n0,/a,Attacker\n").Notices.Texts(notice.Warning), "under attackers.trace")
	says(t, "a program", build(t, "external: [{name: eve, router: R, command: x}]").Notices.Texts(notice.Note), "add external.0.role: attacker")
	says(t, "an honest program", build(t, "external: [{name: bob, router: R, command: x, role: honest}]").Notices.Texts(notice.Note), "")
}
