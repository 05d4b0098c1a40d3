package clustertest

import (
	"os"
	"strings"
	"testing"

	"github.com/moby/moby/api/types/system"

	"ndnlab/internal/testenv"
)

func TestEnginesAreReachedAsByTheDockerCommand(t *testing.T) {
	const host, verify, certs, lab = "DOCKER_HOST=$ENGINE ", "DOCKER_TLS_VERIFY=1 ", "DOCKER_CERT_PATH=$HOME/certs ", "DOCKER_CONTEXT=lab "
	for _, c := range []struct {
		name, transport, settings string
		certificates              string // a folder in the home, or "context"
		skipVerify, chosen        bool   // of the context
		spoken, refusal           string
	}{
		{name: "plain", transport: "tcp", settings: host, spoken: "plain"},
		{name: "certificates in the default folder", transport: "tls", settings: host + verify, certificates: ".docker", spoken: "mutual"},
		{name: "certificates elsewhere", transport: "tls", settings: host + verify + certs, certificates: "certs", spoken: "mutual"},
		{name: "TLS without verification", transport: "tls", settings: host + "DOCKER_TLS=1", certificates: ".docker", spoken: "mutual"},
		{name: "no certificates", transport: "tcp", settings: host + verify, refusal: "set DOCKER_CERT_PATH"},
		{name: "an engine without TLS", transport: "tcp", settings: host + verify, certificates: ".docker", refusal: "no TLS connection"},
		{name: "certificates that nothing turns on", transport: "tcp", settings: host + certs, certificates: "certs", spoken: "plain"},
		{name: "such certificates and an engine with TLS", transport: "tls", settings: host + certs, certificates: "certs", refusal: "set DOCKER_TLS_VERIFY=1"},
		{name: "a socket beside certificates", transport: "unix", settings: host + certs, certificates: "certs", spoken: "plain"},
		{name: "a socket beside a missing folder", transport: "unix", settings: host + certs, spoken: "plain"},
		{name: "a context that skips verification", transport: "tls", settings: lab, skipVerify: true, spoken: "tls"},
		{name: "such a context without TLS", transport: "tcp", settings: lab, skipVerify: true, refusal: "no TLS connection"},
		{name: "a context with certificates", transport: "tls", settings: lab, certificates: "context", spoken: "mutual"},
		{name: "a chosen context ignores TLS variables", transport: "unix", settings: verify, chosen: true, spoken: "plain"},
		{name: "the host comes before a context", transport: "tcp", settings: host + "DOCKER_CONTEXT=other", spoken: "plain"},
		{name: "an unknown context", transport: "tcp", settings: "DOCKER_CONTEXT=other", chosen: true, refusal: "docker context ls"},
	} {
		t.Run(c.name, func(t *testing.T) {
			userHome, e := t.TempDir(), newMockEngine(t, c.transport, "1.47", system.Info{})
			folder := e.saveContext(t, userHome+"/.docker", c.skipVerify)
			if c.certificates != "context" {
				folder = userHome + "/" + c.certificates
			}
			if c.certificates != "" {
				// All of httptest's servers have the same certificate.
				newMockEngine(t, "tls", "", system.Info{}).saveCertificates(t, folder)
			}
			if c.chosen {
				save(t, userHome+"/.docker/config.json", []byte(`{"currentContext": "lab"}`))
			}
			settings := strings.Fields(c.settings)
			for i, setting := range settings {
				settings[i] = os.Expand(setting, func(name string) string { return map[string]string{"ENGINE": e.address, "HOME": userHome}[name] })
			}

			said := diagnosis(t, userHome, settings, "docker")
			if spoken := e.spoken.Swap(""); spoken != c.spoken || strings.HasPrefix(said, "yes") != (c.refusal == "") || !strings.Contains(said, c.refusal) {
				t.Errorf("ndnlab spoke %q and said %q; want %q and %q", spoken, said, c.spoken, c.refusal)
			}
			_ = asUser(t, userHome, settings, testenv.Program(t, "docker"), "version").Run()
			if spoken := e.spoken.Load(); spoken != c.spoken {
				t.Errorf("docker spoke %q, want %q", spoken, c.spoken)
			}
		})
	}
}

func TestASocketNeedsNoCertificates(t *testing.T) {
	e := newMockEngine(t, "unix", "1.47", system.Info{})
	if said := diagnosis(t, t.TempDir(), []string{"DOCKER_HOST=" + e.address, "DOCKER_TLS_VERIFY=1"}, "docker"); !strings.HasPrefix(said, "yes") {
		t.Error(said)
	}
}

func TestAnEngineOverSSH(t *testing.T) {
	userHome, e := t.TempDir(), newMockEngine(t, "unix", "1.47", system.Info{})
	// This ssh, the only program on the PATH, does here what the real one would start there.
	script := "#!/bin/sh\nexec '" + testenv.Program(t, "docker") + "' -H '" + e.address + "' system dial-stdio\n"
	if err := os.WriteFile(userHome+"/ssh", []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	said := diagnosis(t, userHome, []string{"PATH=" + userHome, "DOCKER_HOST=ssh://m2.invalid"}, "docker")
	if !strings.HasPrefix(said, "yes") || e.spoken.Load() != "plain" {
		t.Error(said)
	}
}

func TestAnOldAPIIsRefused(t *testing.T) {
	for _, c := range []struct{ engine, asked, want string }{
		{"1.39", "", "upgrade it to 20.10"}, {"1.40", "", "upgrade it to 20.10"}, {"1.41", "", "yes"}, {"1.47", "1.40", "DOCKER_API_VERSION is 1.40"},
	} {
		e := newMockEngine(t, "unix", c.engine, system.Info{})
		if said := diagnosis(t, t.TempDir(), []string{"DOCKER_HOST=" + e.address, "DOCKER_API_VERSION=" + c.asked}, "docker"); !strings.Contains(said, c.want) {
			t.Errorf("%+v: %s", c, said)
		}
	}
}
