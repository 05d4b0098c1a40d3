package clustertest

import (
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func testDockerAgrees(t *testing.T) {
	// The engine's socket belongs to the docker group.
	group := must(os.Stat(strings.TrimPrefix(engineOf(1), "unix://"))).Sys().(*syscall.Stat_t).Gid
	as := func(groups ...uint32) *orchestrator {
		c := newOrchestrator(t, steady, "--backend", "docker", "--pcap", "producer")
		c.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534, Groups: groups}}
		c.Env = append(os.Environ(), "HOME="+home)
		return c.start()
	}
	as().expect(2, "usermod -aG docker")
	c := as(group).expect(0)
	c.agreesWithSim()
	if c.captures() != 1 {
		t.Error("the capture is missing")
	}
}

func testKilledContainer(t *testing.T) {
	c := newOrchestrator(t, light+"duration: 5m", "--backend", "docker", "--pcap", "producer", "--cpus", "0.5", "--memory", "256MiB")
	c.start().awaitTraffic()
	if running := docker(t, 1, "ps", "-q", "--filter", "label=ndnlab.node"); len(running) != 5 {
		t.Errorf("%d containers run 5 nodes", len(running))
	}
	// The container that made the links has been told to exit, but a busy engine lists it a while longer.
	eventually(t, "only the nodes run", func() bool { return len(docker(t, 1, "ps", "-q")) == 5 })
	victim := docker(t, 1, "ps", "-q", "--filter", "label=ndnlab.node=H1")[0]
	got := docker(t, 1, "inspect", victim, "--format",
		"{{.Config.User}} {{with .HostConfig}}{{.NanoCpus}} {{.Memory}} {{.ReadonlyRootfs}} {{.NetworkMode}}{{end}}")
	if want := []string{"65534:65534", "500000000", "268435456", "true", "none"}; !slices.Equal(got, want) {
		t.Errorf("the container has %q, want %q", got, want)
	}
	status := string(must(os.ReadFile("/proc/" + docker(t, 1, "inspect", victim, "--format", "{{.State.Pid}}")[0] + "/status")))
	if !strings.Contains(status, "CapBnd:\t0000000000000000") || !strings.Contains(status, "NoNewPrivs:\t1") {
		t.Errorf("the node could gain privileges:\n%s", status)
	}
	fault := time.Now()
	docker(t, 1, "kill", victim)
	c.expectFailure(fault, "(H1)")
}

func testDockerOrchestratorKilled(t *testing.T) {
	c := newOrchestrator(t, light+"duration: 5m", "--backend", "docker", "--pcap", "producer").start().awaitTraffic()
	if err := c.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	c.expect(-1)
}
