package image

import (
	"context"
	"fmt"
	"io"

	"github.com/distribution/reference"
	"github.com/docker/cli/cli/config"
	"github.com/moby/moby/api/pkg/authconfig"
	"github.com/moby/moby/api/types/registry"
	"github.com/moby/moby/client"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/backend/docker/engine"
)

// Push sends the running binary's image through an engine to a repository such as
// registry.example.org/ndnlab, and returns its name there.
func (im *Image) Push(ctx context.Context, e *engine.Engine, repository string) (string, error) {
	// A bare name would mean Docker Hub, and publish the binary by accident.
	named, err := reference.ParseNamed(repository)
	if err != nil || !reference.IsNameOnly(named) {
		return "", fmt.Errorf("--registry %q is not a repository: write HOST[:PORT]/NAME, without a tag", repository)
	}
	name := repository + ":" + im.layer.tag()
	login, err := Login(name)
	if err != nil {
		return "", err
	}
	if _, err := im.Load(ctx, e); err != nil {
		return "", err
	}
	if _, err := e.ImageTag(ctx, client.ImageTagOptions{Source: im.Name, Target: name}); err != nil {
		return "", fmt.Errorf("naming the image %s: %w", name, err)
	}
	progress, err := e.ImagePush(ctx, name, client.ImagePushOptions{RegistryAuth: login})
	if err == nil {
		err = await(progress)
	}
	if err != nil {
		return "", fmt.Errorf("pushing %s: %w; check the address, and `docker login %s`", name, err, quote.Shell(reference.Domain(named)))
	}
	return name, nil
}

// Login returns what "docker login" saved for an image's registry, as engines take it.
func Login(name string) (string, error) {
	named, err := reference.ParseNormalizedNamed(name)
	if err != nil {
		return "", fmt.Errorf("%q is not an image's name: %w", name, err)
	}
	saved, err := config.LoadDefaultConfigFile(io.Discard).GetAuthConfig(reference.Domain(named))
	if err != nil {
		return "", fmt.Errorf("reading the login for %s: %w", reference.Domain(named), err)
	}
	return authconfig.Encode(registry.AuthConfig{
		Username: saved.Username, Password: saved.Password, ServerAddress: saved.ServerAddress,
		IdentityToken: saved.IdentityToken, RegistryToken: saved.RegistryToken,
	})
}
