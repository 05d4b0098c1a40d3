// Package engine owns the connection to a Docker engine, the labels that tie what
// a run creates there to that run, and the removal of what dead runs left.
package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/docker/cli/cli/context/docker"
	"github.com/moby/moby/api/types/system"
	"github.com/moby/moby/client"
	"github.com/moby/moby/client/pkg/security"
	"github.com/moby/moby/client/pkg/versions"
)

const (
	// oldestAPI is that of Docker 20.10, the first to give services capabilities.
	oldestAPI     = "1.41"
	answerTimeout = 20 * time.Second
)

// Engine is a Docker engine that has answered.
type Engine struct {
	*client.Client
	address             string
	ignoresCertificates bool
	System              system.Info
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
		return nil, fmt.Errorf("cannot use %q as a Docker engine: %w", target.Host, err)
	}
	e := &Engine{Client: api, address: target.Host, ignoresCertificates: ignoresCertificates(address)}
	if err := e.greet(ctx); err != nil {
		return nil, errors.Join(err, api.Close())
	}
	return e, nil
}

func dial(target docker.Endpoint) (*client.Client, error) {
	options, err := target.ClientOpts()
	if err != nil {
		return nil, err
	}
	return client.New(options...)
}

func (e *Engine) greet(ctx context.Context) error {
	bounded, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	ping, err := e.Ping(bounded, client.PingOptions{NegotiateAPIVersion: true})
	if ping.APIVersion != "" && versions.LessThan(ping.APIVersion, oldestAPI) {
		return fmt.Errorf("the Docker engine at %s is too old (API %s): upgrade it to 20.10 or later", e.address, ping.APIVersion)
	}
	var answer client.SystemInfoResult
	if err == nil {
		answer, err = e.Info(bounded, client.InfoOptions{})
	}
	e.System = answer.Info
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return e.explain(err)
	case e.System.OSType != "linux":
		return fmt.Errorf("the Docker engine at %s runs %s containers: switch it to Linux containers", e.address, e.System.OSType)
	case versions.LessThan(e.ClientVersion(), oldestAPI):
		return fmt.Errorf("%s is %s, but %s or later is needed: unset it", client.EnvOverrideAPIVersion, e.ClientVersion(), oldestAPI)
	}
	return nil
}

// explain gives the remedy for a failed greeting. The client keeps only the words of some causes.
func (e *Engine) explain(err error) error {
	local := strings.HasPrefix(e.address, "unix://")
	switch {
	case local && strings.Contains(err.Error(), "permission denied"):
		return fmt.Errorf("no permission to use the Docker engine at %s: run `sudo usermod -aG docker $USER` and log in again", e.address)
	case e.ignoresCertificates:
		return fmt.Errorf("cannot use the Docker engine at %s without TLS, and DOCKER_CERT_PATH alone does not turn TLS on: "+
			"set DOCKER_TLS_VERIFY=1 if the engine needs it, or else see whether `docker info` works (%w)", e.address, err)
	case !client.IsErrConnectionFailed(err) && !errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the Docker engine at %s refused to describe itself: see whether `docker info` works (%w)", e.address, err)
	case local:
		return fmt.Errorf("no Docker engine answers at %s: start it with `sudo systemctl start docker`, or install it with `sudo apt-get install docker.io`", e.address)
	case strings.Contains(err.Error(), "tls: ") || strings.Contains(err.Error(), "HTTPS client"):
		return fmt.Errorf("no TLS connection to the Docker engine at %s: check DOCKER_TLS_VERIFY and DOCKER_CERT_PATH, or the context's certificates (%w)", e.address, err)
	}
	return fmt.Errorf("no Docker engine answers at %s: run `sudo systemctl start docker` on that machine (%w)", e.address, err)
}

// Rootless reports whether the engine itself runs in a user namespace.
func (e *Engine) Rootless() bool { return e.hasSecurityOption("rootless") }

// RemapsUsers reports whether the engine gives each container a user namespace (userns-remap).
func (e *Engine) RemapsUsers() bool { return e.hasSecurityOption("userns") }

func (e *Engine) hasSecurityOption(name string) bool {
	return slices.ContainsFunc(security.DecodeOptions(e.System.SecurityOptions), func(o security.Option) bool { return o.Name == name })
}
