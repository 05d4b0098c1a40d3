package clustertest

import (
	"crypto/tls"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	grpccredentials "google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	"ndnlab/internal/quote"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/swarm/credentials"
)

func testMissingImage(t *testing.T) {
	newOrchestrator(t, light, "--backend", "swarm", "--engines", engineOf(2)).start().expect(2, "the image is missing on m3:", "--engines")
}

func testSplitAgrees(t *testing.T) {
	c := newOrchestrator(t, steady, "--backend", "swarm").start().expect(0)
	c.agreesWithSim()

	homes := map[string]string{}
	for _, node := range c.table("nodes.csv") {
		homes[node["node"]] = node["machine"]
	}
	if got := slices.Compact(slices.Sorted(maps.Values(homes))); !slices.Equal(got, []string{"m1", "m2", "m3"}) {
		t.Errorf("the nodes ran on %q", got)
	}
	cut := 0
	for _, link := range c.table("links.csv") {
		if homes[link["from"]] != homes[link["to"]] {
			cut++
			if link.number("packets") == 0 || link["kernel_packets"] != link["packets"] {
				t.Errorf("the VXLAN device did not count what was sent: %v", link)
			}
		}
	}
	if cut < 4 {
		t.Errorf("only %d directions join three machines", cut)
	}
}

func testUnderlayRefusals(t *testing.T) {
	const brief = "topology: chain\nduration: 1s\nconsumers: {rate: 1}\ntime_scale: 1\n"
	runs := newOrchestrator(t, brief+"sweep: {catalog.payload: [4000, 100], links.delay: [0ms]}", "--backend", "swarm", "--placement", "split").
		start().expect(1).table("summary.csv")
	for i, want := range []string{"need an MTU of", "but it may take only 0s"} {
		if !strings.Contains(runs[i]["error"], want) {
			t.Errorf("run %d: %q lacks %q", i+1, runs[i]["error"], want)
		}
	}
}

func testStrangerAndKilledOrchestrator(t *testing.T) {
	c := newOrchestrator(t, light+"duration: 5m", "--backend", "swarm", "--pcap", "producer").start().awaitTraffic()
	container := docker(t, 2, "ps", "-q")[0]
	_, port, _ := strings.Cut(docker(t, 2, "port", container, "6364/tcp")[0], ":")
	address := "192.168.77.2:" + port

	anonymous := &tls.Config{InsecureSkipVerify: true} // so that only the worker can refuse
	otherRun, _, err := credentials.New()
	if err != nil {
		t.Fatal(err)
	}
	otherRun.InsecureSkipVerify = true
	_ = must(tls.Dial("tcp", address, anonymous)).Close() // the worker is there to be asked
	for name, security := range map[string]grpccredentials.TransportCredentials{
		"no TLS":                    insecure.NewCredentials(),
		"no certificate":            grpccredentials.NewTLS(anonymous),
		"another run's certificate": grpccredentials.NewTLS(otherRun),
	} {
		conn := must(grpc.NewClient("passthrough:///"+address, grpc.WithNoProxy(), grpc.WithTransportCredentials(security)))
		if _, err := rpc.NewWorkerClient(conn).Clock(t.Context(), &rpc.ClockRequest{}); status.Code(err) != codes.Unavailable {
			t.Errorf("a client with %s got %v", name, err)
		}
		_ = conn.Close()
	}

	// A missing image ends a command just after it has cleared up.
	clearUp := func() {
		newOrchestrator(t, light, "--backend", "docker", "--image", "absent").start().expect(2, "m1 lacks the image absent")
	}
	clearUp()
	if !slices.Contains(docker(t, 2, "ps", "-q"), container) || strings.Contains(c.said(), "failed") {
		t.Fatalf("a live run was disturbed:\n%s", c.said())
	}

	if err := c.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	c.expect(-1)
	eventually(t, "the workers exit", func() bool {
		return len(slices.Concat(docker(t, 1, "ps", "-q"), docker(t, 2, "ps", "-q"), docker(t, 3, "ps", "-q"))) == 0
	})
	if len(docker(t, 1, "secret", "ls", "-q")) != 1 {
		t.Error("the dead run should have left its secret")
	}
	bystander := docker(t, 1, "secret", "create", "ndnlab-bystander", c.log)[0]
	clearUp()
	docker(t, 1, "secret", "rm", bystander)
}

func testKilledWorker(t *testing.T) {
	const sweep = light + "duration: 6s\nrepeats: 3"
	flags := []string{"--backend", "swarm", "--pcap", "producer"}
	c := newOrchestrator(t, sweep, flags...).start()
	// The worker is found beforehand, so that only the kill has to fall within its run.
	eventually(t, "m2 has a worker", func() bool { return len(docker(t, 2, "ps", "-q")) > 0 })
	victim := docker(t, 2, "ps", "-q")[0]
	c.awaitTraffic()
	fault := time.Now()
	docker(t, 2, "kill", victim)
	c.expectFailure(fault, "machine m2")

	// On a busy machine a run is degraded, and --resume then does it again too.
	kept, ok := map[string]bool{}, map[string]string{}
	for _, run := range c.table("summary.csv") {
		if run["status"] != "failed" {
			kept[run["run"]] = true
		}
		if run["status"] == "ok" {
			ok[run["run"]] = run["setup_s"]
		}
	}
	machines := map[string]bool{}
	for _, node := range c.table("nodes.csv") {
		machines[node["machine"]] = kept[node["run"]]
	}
	if len(kept) != 2 || !machines["m1"] || !machines["m3"] {
		t.Fatalf("runs %v are kept, from machines %v", kept, machines)
	}

	again := newOrchestrator(t, sweep, append(flags, "--resume", "--out", c.out)...).start().expect(0, quote.Count(3-len(ok), "run")+" to do")
	again.out = c.out
	for _, run := range again.table("summary.csv") {
		if before, was := ok[run["run"]]; run["status"] == "failed" || was && before != run["setup_s"] {
			t.Errorf("after resuming: %v", run)
		}
	}
}

func testPartition(t *testing.T) {
	c := newOrchestrator(t, light+"duration: 5m", "--backend", "swarm", "--pcap", "producer").start().awaitTraffic()
	fault := time.Now()
	shell(t, "ip", "link", "set", "m3", "down")
	defer shell(t, "ip", "link", "set", "m3", "up")
	c.expectFailure(fault, "machine m3")
	eventually(t, "the worker that is cut off exits", func() bool { return len(docker(t, 3, "ps", "-q")) == 0 })
}

func testNoManager(t *testing.T) {
	on := func(machine int) *orchestrator {
		c := newOrchestrator(t, light, "--backend", "swarm")
		c.Env = append(os.Environ(), "DOCKER_HOST="+engineOf(machine))
		return c.start()
	}
	on(2).expect(2, "docker node promote m2")
	docker(t, 2, "swarm", "leave")
	on(2).expect(2, "docker swarm init")
}
