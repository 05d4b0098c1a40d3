package swarm

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/backend/docker/engine"
	"ndnlab/orchestrator/internal/backend/docker/image"
)

// serviceImage is an image as a service refers to it.
type serviceImage struct {
	reference string
	login     string // for its registry
	remedy    string // for a machine that lacks it
}

// distribute puts the image where the machines can get it.
func (c *cluster) distribute(ctx context.Context, machines []*machine) (serviceImage, error) {
	chosen, err := image.Choose(c.options.Image)
	if err != nil {
		return serviceImage{}, err
	}
	for _, m := range machines {
		if err := chosen.Suits(m.name, m.processor); err != nil {
			return serviceImage{}, err
		}
	}
	name := chosen.Name
	switch {
	case c.options.Registry != "":
		if name, err = chosen.Push(ctx, c.manager, c.options.Registry); err != nil {
			return serviceImage{}, err
		}
	case !chosen.Supplied():
		// Given a name, every machine would first look for it on Docker Hub.
		id, err := c.load(ctx, chosen, machines)
		return serviceImage{reference: id, remedy: "pass `--engines ssh://HOST,...` to load it there, " +
			"or `--registry HOST[:PORT]/NAME` to send it through a registry"}, err
	}
	login, err := image.Login(name)
	return serviceImage{name, login, "see why `docker pull " + quote.Shell(name) + "` fails there"}, err
}

// load gives the image to the manager and the listed engines, and returns its ID.
func (c *cluster) load(ctx context.Context, chosen *image.Image, machines []*machine) (string, error) {
	id, err := chosen.Load(ctx, c.manager)
	if err != nil {
		return "", err
	}
	loads, ctx := errgroup.WithContext(ctx)
	loads.SetLimit(engine.Parallel)
	for _, address := range c.options.Engines {
		loads.Go(func() (err error) {
			e, err := engine.Connect(ctx, address)
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, e.Close()) }()
			if !slices.ContainsFunc(machines, func(m *machine) bool { return m.id == e.System.Swarm.NodeID }) {
				return nil // it will get no worker
			}
			there, err := chosen.Load(ctx, e)
			if err == nil && there != id {
				return fmt.Errorf("%s and %s store images differently, so one image has two IDs: use --registry", e.System.Name, c.manager.System.Name)
			}
			return err
		})
	}
	return id, loads.Wait()
}
