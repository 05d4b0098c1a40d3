package credentials

import (
	"crypto/tls"
	"io"
	"net"
	"testing"
)

func pair(t *testing.T) (orchestrator, worker *tls.Config) {
	t.Helper()
	orchestrator, secret, err := New()
	if err != nil {
		t.Fatal(err)
	}
	if worker, err = Worker(secret); err != nil {
		t.Fatal(err)
	}
	return orchestrator, worker
}

// shake returns the server's verdict, which also fails if the client refuses it.
func shake(t *testing.T, client, server *tls.Config) error {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close() //nolint:errcheck // nothing to lose
	go func() {
		if conn, err := tls.Dial("tcp", listener.Addr().String(), client); err == nil {
			_, _ = io.Copy(io.Discard, conn)
			_ = conn.Close()
		}
	}()
	conn, err := listener.Accept()
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close() //nolint:errcheck // nothing to lose
	return tls.Server(conn, server).HandshakeContext(t.Context())
}

func TestOnlyTheRunsOwnOrchestratorAndWorkerAgree(t *testing.T) {
	orchestrator, worker := pair(t)
	otherOrchestrator, otherWorker := pair(t)
	if err := shake(t, orchestrator, worker); err != nil {
		t.Fatalf("the run's own orchestrator was refused: %v", err)
	}
	for name, offered := range map[string][]tls.Certificate{
		"no certificate":             nil,
		"another run's orchestrator": otherOrchestrator.Certificates,
		"a fellow worker":            worker.Certificates,
	} {
		client := orchestrator.Clone()
		client.Certificates = offered
		if shake(t, client, worker) == nil {
			t.Errorf("a client with %s was admitted", name)
		}
	}
	otherWorker.ClientAuth = tls.NoClientCert
	if shake(t, orchestrator, otherWorker) == nil {
		t.Error("the orchestrator accepted another run's worker")
	}
}

func TestADamagedSecretIsRefused(t *testing.T) {
	_, secret, err := New()
	if err != nil {
		t.Fatal(err)
	}
	for _, damaged := range [][]byte{nil, secret[:len(secret)/2], secret[10:]} {
		if _, err := Worker(damaged); err == nil {
			t.Errorf("accepted %q", damaged)
		}
	}
}
