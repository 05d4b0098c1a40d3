package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
)

func TestAReportNamesNoFolderOfItsMachine(t *testing.T) {
	t.Parallel()
	dir := testenv.Folder(t, "summary.csv", `run,topology,controller,repeat,status,hit_ratio,pollution,rtt_mean_ms,error
1,/secret/my maps/a/net.txt,/video/hd,1,ok,0.1,0.1,9,
2,/secret/my maps/b/net.txt,/video/hd,1,ok,0.2,0.1,9,
3,b/net.txt,/video/hd,1,ok,0.3,0.1,9,
4,b/net.txt,command=/secret/bin/steer --model=/secret/m.bin,1,failed,,,,"File ""/secret/lab/rules.py"", line 3: no route to /video/hd/1 in my/secret/lab/x"
`, "manifest.json", `{"format": 1, "inputs": [{"path": "/secret/my maps/a/net.txt"}, {"path": "/secret/my maps/b/net.txt"}, {"path": "/secret/t.csv"}],
		"software": [{"path": "/secret/opt/nfd"}], "notes": ["/secret/t.csv has 9 requests"], "warnings": ["/secret/opt/nfd is old"]}`,
		"experiment.yaml", `
controller: {command: [sh, -c, /secret/bin/steer --model=/secret/m.bin], directory: /secret/lab}
external: [{command: [ndnping, /video/hd], prefixes: [/video]}]`,
		"nodes.csv", "run,node,role\n1,H,consumer\n1,R,router\n", "links.csv", "run,from,to\n1,H,R\n")
	html := written(t, dir)
	expectWords(t, html, "Note: t.csv has 9", "Warning: nfd is old", ">a/net.txt<", ">b/net.txt′<", ">b/net.txt<", "command=steer --model=m.bin",
		"&#34;rules.py&#34;, line 3: no route to /video/hd/1 in my/secret/lab/x", ">/video/hd<", "pollution-map-a-net-txt.svg")
	if n := strings.Count(html, "secret"); n != 1 {
		t.Errorf("the folder is named %d times", n)
	}

	// A curve is chosen by its value in summary.csv.
	check(t, Write(dir, resultset.Choice{By: "topology", Only: []string{"/secret/my maps/a/net.txt"}}))
	chosen, err := os.ReadFile(filepath.Join(dir, page.File))
	check(t, err)
	expectWords(t, string(chosen), "2 of the 3 curves (b/net.txt, b/net.txt)")
}
