package acceptance

import (
	"encoding/xml"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// picture is what an SVG drawing of a network shows.
type picture struct {
	Texts   []string `xml:"text"`
	Circles []mark   `xml:"circle"`
	Paths   []mark   `xml:"path"`
}

type mark struct {
	XMLName xml.Name
	Outline string `xml:"d,attr"`
	Fill    string `xml:"fill,attr"`
	Tip     string `xml:"title"`
}

func readPicture(t *testing.T, path string) (p picture) {
	t.Helper()
	if err := xml.Unmarshal([]byte(read(t, path)), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func draw(t *testing.T, dir, args string) (p picture, stderr string) {
	t.Helper()
	_, stderr = ndnlab(t, dir, 0, strings.Fields("topo draw -o drawing.svg "+args)...)
	return readPicture(t, filepath.Join(dir, "drawing.svg")), stderr
}

// hosts gives the shape and colour of each host, by "name: role".
func (p picture) hosts() map[string]string {
	looks := make(map[string]string)
	for _, m := range slices.Concat(p.Circles, p.Paths) {
		if m.Tip != "" && !strings.Contains(m.Tip, ": router") && !strings.Contains(m.Tip, ": pollution") {
			looks[m.Tip] = m.XMLName.Local + strings.Repeat(" corner", strings.Count(m.Outline, ",")) + " " + m.Fill
		}
	}
	return looks
}

func TestDrawTellsTopologiesFromExperiments(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ file, args, want string }{
		{"", "simple", "simple: 12 nodes, 11 links|10 consumers|1 router|1 producer|H10"},
		{"", "advanced", "23 consumers|R4|H23"},
		{"", "mobile", "1 mapper|enodeb"},
		{"", "chain:routers=2,hosts=1", "1 consumer|2 routers"},
		{"", "quickstart", "9 consumers|1 attacker"},
		{"", "simple --set attackers.count=3", "7 consumers|3 attackers"},
		{"links:\n  - link: [a, b]\n", "experiment.yaml", "experiment.yaml: 2 nodes, 1 link|a|b"},
		{"# name: mine\n[nodes]\ncache: _\nb: _\n[links]\ncache:b delay=1ms\n", "experiment.yaml", "experiment.yaml: 2 nodes, 1 link|cache"},
		{"description: run 3", "experiment.yaml", "experiment: 12 nodes, 11 links"},
		{"links:\n  delay: 1ms\n", "experiment.yaml", "experiment: 12 nodes, 11 links"},
		{"\ufefftopology:\r\n  links:\r\n    - link: [a, b]\r\n", "experiment.yaml", "a|b|1 producer"},
		{"repeats: 2\ncache: {size: 0}", "experiment.yaml", "experiment (repeat 1): 12 nodes, 11 links|1 router without a cache"},
	} {
		p, stderr := draw(t, workspace(t, c.file), c.args)
		for want := range strings.SplitSeq(c.want, "|") {
			if !slices.Contains(p.Texts, want) {
				t.Errorf("%q %s: the drawing lacks %q: %q\n%s", c.file, c.args, want, p.Texts, stderr)
			}
		}
	}
}

func TestDrawRefusesAndWritesNothing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ file, args, want string }{
		{"", "simple -o a.png", "FILE.pdf"},
		{"", "quikstart", `"quickstart"`},
		{"", "mobil", `"mobile"`},
		{"", "missing.yaml", "check the path"},
		{"", "mobile --set seed=2", "mobile\" is a topology"},
		{"", "experiment.yaml", "is empty"},
		{"seed: 1\ncahce: {size: 1}", "experiment.yaml", `experiment.yaml:2|"cache"`},
		{"seed: 1\n\tduration: 1s", "experiment.yaml", "experiment.yaml:2|tab"},
		{"links:\n  - link: [a, a]", "experiment.yaml", "experiment.yaml:2|one node"},
		{"attackers: {count: 11}", "experiment.yaml", "experiment.yaml:1|attackers.count"},
	} {
		dir := workspace(t, c.file)
		_, stderr := ndnlab(t, dir, 2, strings.Fields("topo draw -o a.svg "+c.args)...)
		for want := range strings.SplitSeq(c.want, "|") {
			if !strings.Contains(stderr, want) {
				t.Errorf("%q %s: the message lacks %s: %s", c.file, c.args, want, stderr)
			}
		}
		if left, err := os.ReadDir(dir); err != nil || len(left) != 1 {
			t.Errorf("%q %s left %v (%v)", c.file, c.args, left, err)
		}
	}
}

func TestDrawSaysWhenTheSweepHasOtherNetworks(t *testing.T) {
	t.Parallel()
	for sweep, want := range map[string]string{
		"{cache.size: [10, 20], seed: [1, 2]}":            "",
		"{cache.size: [10, 0]}":                           "where cache.size = 10.",
		"{attackers.count: [2, 3], cache.size: [10, 20]}": "where attackers.count = 2.",
		"{topology: [advanced, simple]}":                  "where topology = advanced.",
	} {
		_, stderr := draw(t, workspace(t, "sweep: "+sweep), "experiment.yaml")
		if !strings.Contains(stderr, want) || (want == "") != (stderr == "") {
			t.Errorf("%s: it said %q, want %q", sweep, stderr, want)
		}
	}
}

func TestDrawShowsTheHostsOfTheReport(t *testing.T) {
	t.Parallel()
	const experiment = "topology: isp:40\nduration: 1s\nrepeats: 2\nconsumers: {rate: 5}\nattackers: {kind: colluding, count: 4, rate: 5}"
	reported := readPicture(t, filepath.Join(string(run(t, "sim", experiment)), "figures", "pollution-map.svg")).hosts()
	drawn, _ := draw(t, workspace(t, experiment), "experiment.yaml")
	if got := drawn.hosts(); !maps.Equal(got, reported) || !slices.Contains(drawn.Texts, "4 attackers") {
		t.Errorf("it drew %q\nand the report has %q", got, reported)
	}
	for host, look := range drawn.hosts() {
		if triangle := strings.Count(look, "corner") == 3; triangle != strings.HasSuffix(host, ": attacker") {
			t.Errorf("%s is a %s", host, look)
		}
	}
}

func TestDrawKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	dir, want := t.TempDir(), []string{"a&b.csv: 3 nodes, 2 links", "<script>", "R&D", "(c\\"}
	write(t, filepath.Join(dir, "a&b.csv"), "from,to\n<script>,R&D\nR&D,(c\\\n")
	svg, _ := draw(t, dir, "a&b.csv")
	for _, text := range want {
		if !slices.Contains(svg.Texts, text) {
			t.Errorf("the SVG lacks %q: %q", text, svg.Texts)
		}
	}
	ndnlab(t, dir, 0, "topo", "draw", "a&b.csv", "-o", "drawing.PDF")
	pdf, err := exec.Command(testenv.Program(t, "pdftotext"), filepath.Join(dir, "drawing.PDF"), "-").Output()
	for _, text := range want {
		if err != nil || !strings.Contains(string(pdf), text) {
			t.Errorf("the PDF lacks %q: %q (%v)", text, pdf, err)
		}
	}
}

func TestDrawHasEveryNodeOfALargeMap(t *testing.T) {
	t.Parallel()
	p, _ := draw(t, t.TempDir(), "isp:10000")
	if nodes := len(slices.DeleteFunc(p.Circles, func(m mark) bool { return m.Tip == "" })); nodes != 10000 {
		t.Errorf("it drew %d nodes", nodes)
	}
}
