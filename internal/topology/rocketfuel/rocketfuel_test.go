package rocketfuel

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"ndnlab/internal/testenv"
)

const content = "router\na\nb\nlink\na b\n"

// serve returns a map, and a store whose mirror on loopback answers with body.
func serve(t *testing.T, status int, body string) (Map, Store, *atomic.Int32) {
	t.Helper()
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1); r.URL.Path != "/maps/1.r0-conv-annotated.txt" {
			t.Errorf("asked for %s", r.URL)
		}
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}))
	t.Cleanup(server.Close)
	store := Store{data: t.TempDir(), cache: filepath.Join(t.TempDir(), "new"), mirror: server.URL + "/maps/"}
	return Map{"1", fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}, store, &requests
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestDownloadsOnceAndMendsTheCache(t *testing.T) {
	m, store, requests := serve(t, http.StatusOK, content)
	for i, want := range []int32{1, 1, 2} {
		path, err := store.Path(m)
		if text, _ := os.ReadFile(path); err != nil || string(text) != content || requests.Load() != want {
			t.Fatalf("use %d: %q after %d requests, %v", i, text, requests.Load(), err)
		}
		if i == 1 {
			write(t, path, "damaged")
		}
	}
}

func TestDataFolderComesFirst(t *testing.T) {
	m, store, requests := serve(t, http.StatusOK, content)
	own := filepath.Join(store.data, m.file())
	write(t, own, content)
	if path, err := store.Path(m); path != own || err != nil {
		t.Errorf("got %s, %v", path, err)
	}
	write(t, own, content+"b a\n")
	if _, err := store.Path(m); err == nil || !strings.Contains(err.Error(), "SHA-256") {
		t.Errorf("an edited map gave %v", err)
	}
	if requests.Load() > 0 {
		t.Error("the mirror was asked")
	}
}

func TestFailedDownloadSaysWhatToDo(t *testing.T) {
	for cause, status := range map[string]int{"SHA-256": http.StatusOK, "404": http.StatusNotFound} {
		m, store, _ := serve(t, status, "<html>sign in</html>")
		address := store.mirror + m.file()
		store.mirror = strings.Replace(store.mirror, "//", "//user:secret@", 1)
		_, err := store.Path(m)
		for _, want := range []string{cause, strings.TrimPrefix(address, "http://"), store.cache} {
			if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
				t.Errorf("got %v, want %q and no password", err, want)
			}
		}
		if left, _ := os.ReadDir(store.cache); len(left) > 0 {
			t.Errorf("the cache holds %v", left)
		}
	}
}

func TestEnvironment(t *testing.T) {
	t.Setenv("NDNLAB_DATA", "/maps")
	t.Setenv("NDNLAB_MIRROR", "http://127.0.0.1/maps")
	if s := FromEnvironment(); s.data != "/maps" || s.mirror != "http://127.0.0.1/maps" {
		t.Errorf("got %+v", s)
	}
}

func TestChecksumsAreThePublishedOnes(t *testing.T) {
	want, err := os.ReadFile(testenv.Shared(t, "topologies/rocketfuel.sha256"))
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, m := range Maps() {
		fmt.Fprintf(&got, "%s  %s\n", m.sha256, m.file())
	}
	if got.String() != string(want) {
		t.Errorf("got\n%s", &got)
	}
}
