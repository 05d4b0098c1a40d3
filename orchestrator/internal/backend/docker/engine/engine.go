// Package engine owns the connection to a Docker engine, the labels that tie what
// a run creates there to that run, and the removal of what dead runs left.
package engine

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"strings"
	"time"

	"github.com/docker/cli/cli/connhelper"
	"github.com/docker/docker/api/types/system"
	"github.com/docker/docker/api/types/versions"
	"github.com/docker/docker/client"
)

const (
	// oldestAPI is that of Docker 20.10, the first to give services capabilities.
	oldestAPI     = "1.41"
	answerTimeout = 20 * time.Second
)

// Engine is a Docker engine that has answered.
type Engine struct {
	*client.Client
	Address string
	System  system.Info
}

// Connect reaches the engine at an address such as unix:///path or ssh://host.
// An empty address means the one that the docker command would use.
func Connect(ctx context.Context, address string) (*Engine, error) {
	target, err := locate(address)
	if err != nil {
		return nil, err
	}
	api, err := dial(target)
	if err != nil {
		return nil, fmt.Errorf("cannot use %q as a Docker engine: %w; write unix:///PATH, ssh://HOST or tcp://HOST:PORT", target.address, err)
	}
	e := &Engine{Client: api, Address: target.address}
	if err := e.greet(ctx); err != nil {
		return nil, errors.Join(err, api.Close())
	}
	return e, nil
}

func dial(target endpoint) (*client.Client, error) {
	helper, err := connhelper.GetConnectionHelper(target.address)
	if err != nil {
		return nil, err
	}
	options := []client.Opt{client.WithAPIVersionNegotiation()}
	if helper != nil {
		options = append(options,
			client.WithHTTPClient(&http.Client{Transport: &http.Transport{}}),
			client.WithHost(helper.Host), client.WithDialContext(helper.Dialer))
	} else {
		options = append(options, client.WithHost(target.address), target.security)
	}
	return client.NewClientWithOpts(options...)
}

func (e *Engine) greet(ctx context.Context) (err error) {
	bounded, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	e.System, err = e.Info(bounded)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("no permission to use the Docker engine at %s: run `sudo usermod -aG docker $USER` and log in again", e.Address)
	case err != nil && strings.HasPrefix(e.Address, "unix://"):
		return fmt.Errorf("no Docker engine answers at %s: start it with `sudo systemctl start docker`, or install it with `sudo apt-get install docker.io`", e.Address)
	case err != nil:
		return fmt.Errorf("no Docker engine answers at %s: run `sudo systemctl start docker` on that machine (%w)", e.Address, err)
	case e.System.OSType != "linux":
		return fmt.Errorf("the Docker engine at %s runs %s containers: switch it to Linux containers", e.Address, e.System.OSType)
	case versions.LessThan(e.ClientVersion(), oldestAPI):
		return fmt.Errorf("the Docker engine at %s is version %s: upgrade it to 20.10 or later", e.Address, e.System.ServerVersion)
	}
	return nil
}
