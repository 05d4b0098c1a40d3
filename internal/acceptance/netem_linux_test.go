package acceptance

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"ndnlab/internal/testenv"
)

// TestNetem holds netem against sim, in a kernel that is sure to have it.
func TestNetem(t *testing.T) {
	t.Parallel()
	sets := runInGuest(t)
	for name, check := range map[string]func(t *testing.T, netem, sim resultSet){
		"lossy": checkLossy, "narrow": checkNarrow, "varying": checkVarying,
	} {
		t.Run(name, func(t *testing.T) {
			experiment, err := os.ReadFile(filepath.Join("testdata", "netem", name+".yaml"))
			if err != nil {
				t.Fatal(err)
			}
			netem, sim := resultSet(filepath.Join(sets, name)), run(t, "sim", string(experiment))
			checkShaper(t, netem)
			for _, link := range netem.rows(t, "links.csv") {
				link.near(t, "measured_delay_ms", link.number(t, "delay_ms"), 0.2)
			}
			netem.row(t, "summary.csv").near(t, "requests", sim.row(t, "summary.csv").number(t, "requests"), 0)
			check(t, netem, sim)
		})
	}
}

func checkShaper(t *testing.T, set resultSet) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(string(set), "manifest.json"))
	if err != nil {
		t.Fatal(err)
	}
	var manifest struct{ Shaper string }
	if err := json.Unmarshal(text, &manifest); err != nil || manifest.Shaper != "netem" {
		t.Errorf("the manifest's shaper is %q (%v), want netem", manifest.Shaper, err)
	}
}

// checkLoss allows five standard deviations, as the kernel's draws have no seed.
func checkLoss(t *testing.T, link row, packets, loss float64) {
	t.Helper()
	link.near(t, "loss_drops", packets*loss, 5*math.Sqrt(packets*loss*(1-loss)))
}

func checkLossy(t *testing.T, netem, sim resultSet) {
	for _, link := range netem.rows(t, "links.csv") {
		loss := 0.0
		if ends := link["from"] + link["to"]; ends == "R1R2" || ends == "R2R1" {
			loss = 0.1
		}
		checkLoss(t, link, link.number(t, "packets"), loss)
		link.near(t, "queue_drops", 0, 0)
	}
	got, want := netem.row(t, "summary.csv"), sim.row(t, "summary.csv")
	got.near(t, "hit_ratio", want.number(t, "hit_ratio"), 0.03)
	got.near(t, "satisfaction", want.number(t, "satisfaction"), 0.04)

	// The quick requests are hits at R1 before the change, and the slow ones go to
	// the producer after it. Serialization adds 0.2 ms a link.
	netem.row(t, "rtt.csv", "quantile", "0.08").between(t, "rtt_ms", 2*5, 2*5+1)
	netem.row(t, "rtt.csv", "quantile", "0.99").between(t, "rtt_ms", 2*75, 2*75+2)
	second := func(s string) row { return netem.row(t, "timeseries.csv", "node", "network", "time_s", s) }
	second("5").between(t, "rtt_mean_ms", 2*5, 2*35)
	second("7").between(t, "rtt_mean_ms", 2*45, 2*75)
}

func checkNarrow(t *testing.T, netem, sim resultSet) {
	// A busy link carries what its rate allows, behind a full queue, whatever is lost.
	for second, packetMs := range map[string]float64{"3": 9, "4": 9, "7": 18, "8": 18} {
		where := []string{"node", "network", "time_s", second}
		got, want := netem.row(t, "timeseries.csv", where...), sim.row(t, "timeseries.csv", where...)
		got.near(t, "satisfied", want.number(t, "satisfied"), 3)
		got.near(t, "rtt_mean_ms", want.number(t, "rtt_mean_ms"), packetMs/2)
	}

	// 800 Interests meet the loss, and all Data but the 780 sent before it. There
	// the queue overflows too, and the kernel counts both kinds of drop in netem.
	interests := netem.row(t, "links.csv", "from", "R", "to", "P")
	checkLoss(t, interests, 800, 0.2)
	interests.near(t, "queue_drops", 0, 0)
	data := netem.row(t, "links.csv", "from", "P", "to", "R")
	checkLoss(t, data, data.number(t, "packets")-780, 0.2)
	data.near(t, "received", sim.row(t, "links.csv", "from", "P", "to", "R").number(t, "received"), 10)
}

func checkVarying(t *testing.T, netem, sim resultSet) {
	netem.row(t, "summary.csv").near(t, "satisfied", 400, 0)
	want := sim.rows(t, requestLog)
	for i, request := range netem.rows(t, requestLog) { // in the order in which they ended
		request.near(t, "time_s", 0.01*float64(i), 0.0101)
		request.near(t, "time_s", want[i].number(t, "time_s"), 0)
		request.near(t, "rtt_ms", want[i].number(t, "rtt_ms"), 0.5)
	}
}

// runInGuest runs testdata/netem's experiments under QEMU, and returns the folder
// of their result sets.
func runInGuest(t *testing.T) string {
	t.Helper()
	qemu := testenv.Program(t, "qemu-system-x86_64")
	testenv.Program(t, "cpio")
	guest := filepath.Join(testenv.Root(t), ".cache", "guest")
	if _, err := os.Stat(guest); err != nil {
		testenv.Skip(t, "there is no guest kernel: run scripts/netem-guest")
	}
	if runtime.GOARCH != "amd64" {
		testenv.Skip(t, "the guest is for amd64")
	}
	dir := t.TempDir()
	root := filepath.Join(dir, "root")
	for _, from := range []string{filepath.Join(guest, "root"), filepath.Join("testdata", "netem")} {
		if err := os.CopyFS(root, os.DirFS(from)); err != nil {
			t.Fatal(err)
		}
	}
	output(t, root, "sh", "-c", `install "$0" ndnlab && chmod -R a+rX . && ls | cpio --create --format=newc >../initramfs`,
		os.Getenv(binaryVariable))

	// The limit only ends a guest that hangs.
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, qemu, "-nic", "none", "-nodefaults", "-display", "none", "-no-reboot", "-m", "512",
		// The guest's clock counts its own instructions, one a nanosecond, and skips
		// idle time. However busy the host is, the guest is never late.
		"-accel", "tcg", "-icount", "shift=0,sleep=off",
		"-kernel", filepath.Join(guest, "vmlinuz"), "-initrd", "initramfs", "-append", "console=ttyS0 quiet panic=-1",
		"-serial", "stdio", "-serial", "file:results.tar")
	cmd.Dir = dir
	console, err := cmd.CombinedOutput()
	t.Logf("the guest's console:\n%s", console)
	if err != nil {
		t.Fatalf("QEMU: %v", err)
	}
	if info, err := os.Stat(filepath.Join(dir, "results.tar")); err != nil || info.Size() == 0 {
		t.Fatal("the guest sent no results")
	}
	output(t, dir, "tar", "-xmf", "results.tar")
	return dir
}

// output runs a program that must succeed, and returns all that it printed.
func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, out)
	}
	return string(out)
}
