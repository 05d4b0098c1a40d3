package clustertest

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/moby/moby/api/types/swarm"
	"github.com/moby/moby/api/types/system"
)

// startRemappingEngine starts one more engine inside the cluster, with userns-remap
// and a table of subordinate users that only it sees. It returns the address.
func startRemappingEngine(t *testing.T) string {
	t.Helper()
	const dir = "/run/remap"
	const address = "unix://" + dir + "/docker.sock"
	shell(t, "install", "-d", "-m", "755", dir)
	save(t, dir+"/subordinates", []byte("daemon:200000:65536\n"))
	engine := exec.CommandContext(t.Context(), "unshare", "--net", "--mount", "sh", "-ec",
		`mount --bind "$0" /etc/subuid; mount --bind "$0" /etc/subgid; exec dockerd "$@"`, dir+"/subordinates",
		"--userns-remap=daemon", "--host="+address, "--data-root="+dir+"/data", "--exec-root="+dir+"/exec", "--pidfile="+dir+"/pid",
		"--bridge=none", "--iptables=false", "--exec-opt=native.cgroupdriver=cgroupfs", "--cgroup-parent=/"+os.Getenv("TEST_CLUSTER_CGROUP"))
	engine.Cancel = func() error { return engine.Process.Signal(syscall.SIGTERM) }
	if err := engine.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = engine.Wait() })
	eventually(t, "the engine with userns-remap answers", func() bool {
		info, _ := exec.Command("docker", "-H", address, "info", "--format", "{{.SecurityOptions}}").Output()
		return strings.Contains(string(info), "name=userns")
	})
	return address
}

func testRemappedUsers(t *testing.T) {
	address := startRemappingEngine(t)
	start := func(experiment string) *orchestrator {
		c := newOrchestrator(t, experiment, "--backend", "docker", "--pcap", "producer")
		c.Env = append(os.Environ(), "DOCKER_HOST="+address)
		return c.start()
	}
	start(steady).expect(0).agreesWithSim()

	c := start(light + "duration: 5m").awaitTraffic()
	node := shell(t, "docker", "-H", address, "ps", "-q", "--filter", "label=ndnlab.node=R1")
	users := must(os.ReadFile("/proc/" + shell(t, "docker", "-H", address, "inspect", node, "--format", "{{.State.Pid}}") + "/uid_map"))
	if got := strings.Fields(string(users)); !slices.Equal(got, []string{"0", "200000", "65536"}) {
		t.Errorf("a node's users are not remapped: %q", got)
	}
	if err := c.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	c.expect(130)
}

func TestRootlessEngineServesDockerButNotSwarm(t *testing.T) {
	for option, refused := range map[string]bool{"name=rootless": true, "name=userns": false} {
		e := newMockEngine(t, "unix", "1.47", system.Info{
			SecurityOptions: []string{"name=seccomp,profile=default", option},
			Swarm:           swarm.Info{LocalNodeState: swarm.LocalNodeStateActive, ControlAvailable: true},
		})
		userHome, settings := t.TempDir(), []string{"DOCKER_HOST=" + e.address}
		if said := diagnosis(t, userHome, settings, "docker"); !strings.HasPrefix(said, "yes") {
			t.Errorf("%s: docker %s", option, said)
		}
		if said := diagnosis(t, userHome, settings, "swarm"); strings.HasPrefix(said, "yes") == refused {
			t.Errorf("%s: swarm %s", option, said)
		}
		if refused {
			if said := ndnlabSays(t, userHome, settings, "run", "simple", "--backend", "swarm"); !strings.Contains(said, "choose one that runs as root") {
				t.Errorf("%s: the run said %s", option, said)
			}
		}
	}
}
