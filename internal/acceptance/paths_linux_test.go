package acceptance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// inLatin1 renames a folder to one whose name is not UTF-8.
func inLatin1(t *testing.T, dir string) string {
	t.Helper()
	renamed := dir + "-caf\xe9"
	if err := os.Rename(dir, renamed); err != nil {
		t.Fatal(err)
	}
	return renamed
}

func TestProgramsRunInAFolderWhoseNameIsNotUTF8(t *testing.T) {
	needNamespaces(t)
	dir := inLatin1(t, withStandIns(t, `
topology: {name: chain, routers: 2, hosts: 1}
duration: 1s
consumers: {rate: 10}
forwarding: {overrides: [{at: R2, software: {name: nfd, path: stand-in}}]}
external: [{name: a, router: R1, command: [sh, -c, 'cp experiment.yaml "$NDNLAB_FILES/copy"']}]
`))
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "netns", "--out", "out", longLinks)
	resultSet(dir).files(t, "out/files/run-1/copy")
}

func TestASweepIsResumedInAFolderWhoseNameIsNotUTF8(t *testing.T) {
	const script = "while read -r line; do echo '{}'; done\n"
	dir := inLatin1(t, workspace(t, "consumers: {trace: t.csv}\ncontroller: {command: [sh, detect.sh]}\n"))
	write(t, filepath.Join(dir, "t.csv"), "time,name\n0,a\n1,b\n4,a\n")
	write(t, filepath.Join(dir, "detect.sh"), script)
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	ndnlab(t, dir, 0, "run", "--resume", "--out", "out", "--set", "repeats=2")
	write(t, filepath.Join(dir, "detect.sh"), script+"# edited\n")
	if _, said := ndnlab(t, dir, 2, "run", "--resume", "--out", "out", "--set", "repeats=3"); !strings.Contains(said, "--mix-builds") {
		t.Errorf("an edited controller was refused with %s", said)
	}
}
