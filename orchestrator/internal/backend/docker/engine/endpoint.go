package engine

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/docker/cli/cli/config"
	clicontext "github.com/docker/cli/cli/context"
	"github.com/docker/cli/cli/context/docker"
	"github.com/docker/cli/cli/context/store"
	"github.com/docker/cli/cli/flags"
	"github.com/docker/cli/opts"
	"github.com/docker/go-connections/tlsconfig"
	"github.com/moby/moby/client"
	"github.com/spf13/pflag"
)

// The docker command's own packages decide the address and the TLS settings. Its
// package "command" would join these steps too, but links in OpenTelemetry's exporters.

const (
	defaultContext = "default"
	addressForms   = "write unix:///PATH, ssh://HOST or tcp://HOST:PORT"
)

// locate follows the docker command: the address given, DOCKER_HOST, DOCKER_CONTEXT,
// the context chosen with "docker context use", and last the default socket.
func locate(address string) (docker.Endpoint, error) {
	if address != "" && !strings.Contains(address, "://") {
		// Docker would take a bare name for TCP without encryption, where SSH is likelier meant.
		return docker.Endpoint{}, fmt.Errorf("cannot use %q as a Docker engine: %s", address, addressForms)
	}
	if address = cmp.Or(address, os.Getenv(client.EnvOverrideHost)); address != "" {
		return fromEnvironment(address)
	}
	name := cmp.Or(os.Getenv("DOCKER_CONTEXT"), config.LoadDefaultConfigFile(io.Discard).CurrentContext, defaultContext)
	if name == defaultContext {
		return fromEnvironment("")
	}
	endpoint, err := fromContext(name)
	if err != nil {
		return endpoint, fmt.Errorf("cannot read the Docker context %q: pick one from `docker context ls` with `docker context use NAME` (%w)", name, err)
	}
	return endpoint, nil
}

// environmentTLS is what DOCKER_TLS, DOCKER_TLS_VERIFY and DOCKER_CERT_PATH ask for,
// or nil for no TLS. InstallFlags writes to its package's state, so it runs once.
var environmentTLS = sync.OnceValue(func() *tlsconfig.Options {
	options, none := flags.NewClientOptions(), pflag.NewFlagSet("docker", pflag.ContinueOnError)
	options.InstallFlags(none)
	options.SetDefaultOptions(none)
	return options.TLSOptions
})

func fromEnvironment(address string) (endpoint docker.Endpoint, err error) {
	security := environmentTLS()
	if endpoint.Host, err = opts.ParseHost(security != nil, address); err != nil {
		return endpoint, fmt.Errorf("cannot use %q as a Docker engine: %w; %s", address, err, addressForms)
	}
	// Only TCP uses the certificates, so no other address should fail for lack of them.
	if security == nil || !strings.HasPrefix(endpoint.Host, "tcp://") {
		return endpoint, nil
	}
	endpoint.SkipTLSVerify = security.InsecureSkipVerify
	if endpoint.TLSData, err = clicontext.TLSDataFromFiles(security.CAFile, security.CertFile, security.KeyFile); err != nil {
		return endpoint, fmt.Errorf("cannot read the certificates for the Docker engine at %s: "+
			"set DOCKER_CERT_PATH to the folder of ca.pem, cert.pem and key.pem (%w)", endpoint.Host, err)
	}
	return endpoint, nil
}

// ignoresCertificates reports whether the engine at address, or else at DOCKER_HOST, is spoken
// to without TLS although DOCKER_CERT_PATH is set. The docker command does the same.
func ignoresCertificates(address string) bool {
	overTCP := strings.HasPrefix(cmp.Or(address, os.Getenv(client.EnvOverrideHost)), "tcp://")
	return overTCP && environmentTLS() == nil && os.Getenv(client.EnvOverrideCertPath) != ""
}

func fromContext(name string) (docker.Endpoint, error) {
	engines := store.EndpointTypeGetter(docker.DockerEndpoint, func() any { return &docker.EndpointMeta{} })
	contexts := store.New(config.ContextStoreDir(), store.NewConfig(nil, engines))
	stored, err := contexts.GetMetadata(name)
	if err != nil {
		return docker.Endpoint{}, err
	}
	meta, err := docker.EndpointFromContext(stored)
	if err != nil {
		return docker.Endpoint{}, err
	}
	return docker.WithTLSData(contexts, name, meta)
}
