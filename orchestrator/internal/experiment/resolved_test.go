package experiment

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/notice"
)

func resolve(t *testing.T, e *Experiment) string {
	t.Helper()
	text, err := e.Resolved(nil)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// repeats checks that the resolved file gives the same experiment, and resolves to itself.
func repeats(t *testing.T, e *Experiment) {
	t.Helper()
	text := resolve(t, e)
	again, err := loadText(t, text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	// The resolved file gives attackers.count, and whoever writes 0 there needs no warning.
	want := *e
	want.Notices = slices.DeleteFunc(slices.Clone(e.Notices), func(n notice.Notice) bool {
		return n.String() == "attackers has no effect, since attackers.count is not given"
	})
	same(t, again, &want)
	same(t, resolve(t, again), text)
}

func samples(t testing.TB) []string {
	return append(groupSamples(),
		"", everything(t),
		"attackers: {pulse: {period: 4s}}",
		everything(t)+"sweep: {events.1.at: [6s, 7s], topology.links.0.delay: [1ms, null], external.0.command: [ls]}",
		everything(t)+"sweep: {events.2: [{at: 1s, restart: B}, {at: 2s, link: [A, B], loss: 1}], cache.overrides: [[], [{at: A, size: 1}]]}",
		"sweep: {topology: [simple, requests.csv, {name: tree, depth: 2}], consumers.trace: [null, requests.csv]}",
		"sweep: {topology: [tree, {name: tree, fanout: 3}], topology.depth: [2, 3], links: [{delay: 1ms}, {}]}",
		"topology: {name: isp, nodes: 20, consumers: 'edge-*'}\nsweep: {topology.producers: [a, [b, c]]}",
		"topology: isp\nsweep: {topology.nodes: [20, 30]}",
		"topology: {file: requests.csv, consumers: [A, B], producers: P}",
		"topology: {links: [{link: [A, B]}], consumers: A, producers: B}",
		"consumers: {trace: {file: requests.csv, format: table, header: true, name: lbn, time: 1, client: none, time_unit: ms, resolution: 0s, reorder: 1h, methods: all}}",
		"consumers: {trace: requests.csv}\nwarmup: 1h\nduration: trace\nsweep: {consumers.trace.name: [null, 2, lbn]}",
		"sweep: {consumers.trace.file: [requests.csv, everything.yaml], duration: [trace, 5s]}",
		"consumers: {trace: {name: 2}}\nsweep: {consumers.trace.file: [requests.csv, everything.yaml]}",
		"sweep: {consumers.trace: [requests.csv, {file: everything.yaml, name: 2}], consumers.trace.time: [1, none]}",
		"record: {faces: 1s, requests: true}\ncontroller: {command: [python3, detect.py], at: R}\nsweep: {controller.window: [1s, 2s], record.cache: [0s, 1s]}",
		"controller: {command: cat}\nsweep: {controller: [null, {window: 2s}, {label: other, value: {command: [./other]}}]}",
		"controller: {window: 2s}\nsweep: {controller.command: [cat, [./other, -v]]}",
		"catalog: {reshuffle_share: 10%}\nsweep: {catalog.reshuffle: [0s, 5s]}",
		"sweep: {cache.size: [1, 2]}\npublished: [{where: {cache.size: 2}, metric: hit_ratio, value: 0, source: a}]",
	)
}

func shippedTexts() []string {
	var texts []string
	for _, name := range Shipped() {
		text, _ := shippedText(name)
		texts = append(texts, text)
	}
	return texts
}

func TestTheResolvedFileRepeatsTheExperiment(t *testing.T) {
	for _, text := range append(samples(t), shippedTexts()...) {
		repeats(t, mustLoad(t, text))
	}
	for _, c := range sweepCases() {
		repeats(t, mustLoad(t, c.text, c.sets...))
	}
}

func TestTheResolvedFileSpellsOutDefaults(t *testing.T) {
	text := resolve(t, mustLoad(t, "sweep: {cache.replacement: [lru, pfp-da]}"))
	for _, want := range []string{"seed: 1\n", "zipf: {s: 0.8, q: 0.7}", "{name: pfp-da, aging: request, beta: 1, list_factor: 2}"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestRelocatedInputsKeepTheirLabels(t *testing.T) {
	dir := t.TempDir()
	text, err := mustLoad(t, "sweep: {consumers.trace: [./requests.csv]}").Resolved(func(path string) string {
		same(t, path, filepath.Join(testdata(t), "requests.csv"))
		return "copy.csv"
	})
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string][]byte{"experiment.yaml": text, "copy.csv": nil} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	e, err := Load(filepath.Join(dir, "experiment.yaml"), nil, registry(t))
	if err != nil {
		t.Fatal(err)
	}
	same(t, []string{e.Name, e.Cells[0].Values[0], string(e.Cells[0].Config.Consumers.Trace.File)}, []string{"x", "./requests.csv", filepath.Join(dir, "copy.csv")})
}

func FuzzLoad(f *testing.F) {
	for _, text := range samples(f) {
		f.Add(text, "seed=2")
	}
	for _, c := range sweepCases() {
		f.Add(c.text, append(c.sets, "cache.size=3")[0])
	}
	f.Fuzz(func(t *testing.T, text, set string) {
		if e, err := loadText(t, text, set); err == nil {
			repeats(t, e)
		} else if !strings.HasPrefix(err.Error(), "x.yaml:") && !strings.HasPrefix(err.Error(), "--set ") {
			t.Errorf("an error without a place: %v", err)
		}
	})
}
