package engine

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/testenv"
)

func TestAMissingEngineNamesTheFix(t *testing.T) {
	address := "unix://" + filepath.Join(t.TempDir(), "s")
	t.Setenv("DOCKER_HOST", address)
	_, err := Connect(t.Context(), "")
	if err == nil || !strings.Contains(err.Error(), address) || !strings.Contains(err.Error(), "systemctl start docker") {
		t.Fatalf("got %v", err)
	}
}

func TestAContextGivesItsAddress(t *testing.T) {
	store := t.TempDir()
	dir := filepath.Join(store, "meta", fmt.Sprintf("%x", sha256.Sum256([]byte("lab"))))
	if err := os.MkdirAll(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	// As written by "docker context create".
	meta := `{"Name":"lab","Metadata":{},"Endpoints":{"docker":{"Host":"unix:///lab.sock","SkipTLSVerify":false}}}`
	if err := os.WriteFile(filepath.Join(dir, "meta.json"), []byte(meta), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, err := readContext(store, "lab"); err != nil || got.address != "unix:///lab.sock" {
		t.Errorf("got %q, %v", got.address, err)
	}
	if _, err := readContext(store, "other"); err == nil || !strings.Contains(err.Error(), "docker context ls") {
		t.Errorf("an unknown context gave %v", err)
	}
}

func TestOnlyDeadRunsAreReaped(t *testing.T) {
	if scope() == "" {
		testenv.Skip(t, "there is no /proc")
	}
	now := time.Now()
	old := now.Add(-time.Hour)
	of := func(run, owner string, created time.Time, active bool) resource {
		return resource{labels: map[string]string{RunLabel: run, ownerLabel: owner}, created: created, active: active}
	}
	const elsewhere = "another-host 1 1"
	got := deadRuns([]resource{
		of("this process", NewRun().Labels()[ownerLabel], old, false),
		of("process gone", scope()+" 99999999 1", now, true),
		of("number reused", fmt.Sprint(scope(), " ", os.Getpid(), " 0"), now, true),
		of("remote, running", elsewhere, old, false),
		of("remote, running", elsewhere, old, true),
		of("remote, starting", elsewhere, old, false),
		of("remote, starting", elsewhere, now, false),
		of("remote, abandoned", elsewhere, old, false),
		{labels: map[string]string{RunLabel: "labelled by a user"}, created: old},
	}, now)
	if want := []Run{"number reused", "process gone", "remote, abandoned"}; !slices.Equal(got, want) {
		t.Errorf("reaped %q, want %q", got, want)
	}
}
