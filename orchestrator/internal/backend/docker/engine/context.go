package engine

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/docker/cli/cli/config"
	"github.com/docker/docker/client"
)

type endpoint struct {
	address  string
	security client.Opt
}

// locate follows the docker command: DOCKER_HOST, then DOCKER_CONTEXT, then the
// context chosen with "docker context use", then the default socket.
func locate(address string) (endpoint, error) {
	if address = cmp.Or(address, os.Getenv(client.EnvOverrideHost)); address != "" {
		return endpoint{address, client.WithTLSClientConfigFromEnv()}, nil
	}
	name := cmp.Or(os.Getenv("DOCKER_CONTEXT"), config.LoadDefaultConfigFile(io.Discard).CurrentContext, "default")
	if name == "default" {
		return endpoint{client.DefaultDockerHost, client.WithTLSClientConfigFromEnv()}, nil
	}
	return readContext(config.ContextStoreDir(), name)
}

func readContext(store, name string) (endpoint, error) {
	id := fmt.Sprintf("%x", sha256.Sum256([]byte(name)))
	var meta struct {
		Endpoints struct{ Docker struct{ Host string } }
	}
	text, err := os.ReadFile(filepath.Join(store, "meta", id, "meta.json"))
	if err == nil {
		err = json.Unmarshal(text, &meta)
	}
	if err != nil {
		return endpoint{}, fmt.Errorf("cannot read the Docker context %q: pick one from `docker context ls` with `docker context use NAME` (%w)", name, err)
	}
	stored := func(file string) string {
		path := filepath.Join(store, "tls", id, "docker", file)
		if _, err := os.Stat(path); err != nil {
			return ""
		}
		return path
	}
	security := client.Opt(func(*client.Client) error { return nil })
	if ca, cert := stored("ca.pem"), stored("cert.pem"); ca != "" || cert != "" {
		security = client.WithTLSClientConfig(ca, cert, stored("key.pem"))
	}
	return endpoint{meta.Endpoints.Docker.Host, security}, nil
}
