package worker

import (
	"errors"
	"net"
	"testing"

	"ndnlab/internal/child"
)

// Ubuntu 24.04 lets a worker start in new namespaces, and then denies it everything.
func TestAnUnfitWorkerSaysWhyAndExits(t *testing.T) {
	ours, theirs := net.Pipe()
	exited := make(chan error)
	go func() { exited <- Serve(child.Listen(theirs), Options{SetupError: errors.New("permission denied")}) }()
	conn, err := child.Connect(ours)
	if err != nil {
		t.Fatal(err)
	}
	const want = "the worker on this machine could not start: permission denied"
	if _, err := Attend(t.Context(), "this machine", conn); err == nil || err.Error() != want {
		t.Errorf("got %v, want %q", err, want)
	}
	if err := <-exited; err != nil {
		t.Errorf("the worker ended with %v", err)
	}
}
