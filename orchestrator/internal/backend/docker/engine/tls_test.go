package engine

import (
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"ndnlab/internal/testenv"
)

func TestCertificatesAloneNeverMeanUncheckedTLS(t *testing.T) {
	if environmentTLS() != nil {
		testenv.Skip(t, "DOCKER_TLS or DOCKER_TLS_VERIFY is set")
	}
	var reached atomic.Bool
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { reached.Store(true) }))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	t.Setenv("DOCKER_HOST", "tcp://"+server.Listener.Addr().String())
	t.Setenv("DOCKER_CERT_PATH", t.TempDir())
	if _, err := Connect(t.Context(), ""); err == nil || !strings.Contains(err.Error(), "set DOCKER_TLS_VERIFY=1") || reached.Load() {
		t.Errorf("got %v; a request arrived over TLS: %v", err, reached.Load())
	}
}
