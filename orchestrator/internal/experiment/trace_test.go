package experiment

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestAKeyOfATraceCanBeSetBesideItsPath(t *testing.T) {
	file := Path(filepath.Join(testdata(t), "requests.csv"))
	for _, sets := range [][]string{
		{"consumers.trace.name=lbn"},
		{"consumers.trace={file: testdata/requests.csv, name: lbn}"},
		{"consumers.trace.name=lbn", "consumers.trace.file=testdata/requests.csv"},
	} {
		same(t, mustLoad(t, "consumers: {trace: requests.csv}", sets...).Cells[0].Config.Consumers.Trace, Trace{File: file, Name: Columns{"lbn"}})
	}
	swept := mustLoad(t, "sweep: {consumers.trace: [requests.csv]}", "consumers.trace.name=lbn")
	same(t, swept.Cells[0].Values, []string{"file=requests.csv name=lbn"})
}

func TestANameOfSeveralColumnsIsStoredAsGiven(t *testing.T) {
	for name, want := range map[string]string{"lbn": "name: lbn,", "[lbn]": "name: lbn,", "[2, 5]": "name: [2, 5],"} {
		e := mustLoad(t, "consumers: {trace: {file: requests.csv, count: n, sort: true, speed: 1000}}", "consumers.trace.name="+name)
		if repeats(t, e); !strings.Contains(resolve(t, e), want) {
			t.Errorf("no %q in\n%s", want, resolve(t, e))
		}
	}
}

func TestAPlainTraceIsResolvedAsAPath(t *testing.T) {
	want := "\n  trace: " + filepath.Join(testdata(t), "requests.csv") + "\n"
	if text := resolve(t, mustLoad(t, "consumers: {trace: requests.csv}")); !strings.Contains(text, want) {
		t.Errorf("no %q in\n%s", want, text)
	}
	if text := resolve(t, mustLoad(t, "")); strings.Contains(text, "trace") {
		t.Errorf("a trace in\n%s", text)
	}
}

func TestATraceSetsTheDurationOfItsOwnCellsAlone(t *testing.T) {
	for _, sweep := range []string{"consumers.trace: [null, requests.csv]", "attackers: [{count: 1}, {count: 1, trace: attack.csv}]"} {
		e := mustLoad(t, "sweep: {"+sweep+"}")
		same(t, []time.Duration{e.Cells[0].Config.Duration, e.Cells[1].Config.Duration}, []time.Duration{20 * time.Second, WholeTrace})
		repeats(t, e)
		var stored []string
		err := ParseSettings(resolve(t, e), "x.yaml", registry(t), func(_ map[string]string, s Settings) { stored = append(stored, s["duration"]) })
		if err != nil {
			t.Fatal(err)
		}
		same(t, stored, []string{"20s", "trace"})
	}
}

func TestNodesBesideANameIsAnOption(t *testing.T) {
	want := Topology{Name: "isp", Options: map[string]string{"nodes": "20"}}
	same(t, mustLoad(t, "topology: {name: isp, nodes: 20}").Cells[0].Config.Topology, want)
	same(t, mustLoad(t, "topology: isp", "topology.nodes=20").Cells[0].Config.Topology, want)
}

func TestTheTracesPageHasEveryKeyAndExamplesThatLoad(t *testing.T) {
	page, err := os.ReadFile("../../../docs/traces.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range fieldsOf(reflect.TypeFor[Trace]()) {
		for _, word := range append(strings.Fields(f.Tag.Get("oneof")), f.key) {
			if !strings.Contains(string(page), "`"+word+"`") {
				t.Errorf("the page lacks %s", word)
			}
		}
	}
	for _, example := range regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		repeats(t, mustLoad(t, example[1]))
	}
}
