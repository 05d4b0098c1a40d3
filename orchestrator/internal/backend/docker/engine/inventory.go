package engine

import (
	"context"
	"slices"
	"time"

	"github.com/docker/docker/api/types/container"
	"github.com/docker/docker/api/types/filters"
	"github.com/docker/docker/api/types/network"
	"github.com/docker/docker/api/types/swarm"
)

// resource is anything that carries a run's label.
type resource struct {
	name    string // for people, with its kind
	labels  map[string]string
	created time.Time
	active  bool // a process of the run lives in it
	remove  func(context.Context) error
}

// inventory lists the resources that match a label filter, users before what they use.
func (e *Engine) inventory(ctx context.Context, label string) ([]resource, error) {
	listers := []func(context.Context, filters.Args) ([]resource, error){e.containers}
	if e.System.Swarm.ControlAvailable {
		listers = append(listers, e.services, e.secrets, e.networks)
	}
	var all []resource
	for _, list := range listers {
		found, err := list(ctx, filters.NewArgs(filters.Arg("label", label)))
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

func (e *Engine) containers(ctx context.Context, filter filters.Args) (found []resource, err error) {
	list, err := e.ContainerList(ctx, container.ListOptions{All: true, Filters: filter})
	for _, c := range list {
		found = append(found, resource{
			name: "container " + c.ID, labels: c.Labels, created: time.Unix(c.Created, 0),
			active: c.State == container.StateRunning || c.State == container.StatePaused,
			remove: func(ctx context.Context) error {
				return e.ContainerRemove(ctx, c.ID, container.RemoveOptions{Force: true})
			},
		})
	}
	return found, err
}

func (e *Engine) services(ctx context.Context, filter filters.Args) (found []resource, err error) {
	list, err := e.ServiceList(ctx, swarm.ServiceListOptions{Filters: filter})
	if err != nil || len(list) == 0 {
		return nil, err
	}
	tasks, err := e.TaskList(ctx, swarm.TaskListOptions{})
	for _, s := range list {
		found = append(found, resource{
			name: "service " + s.Spec.Name, labels: s.Spec.Labels, created: s.CreatedAt,
			active: slices.ContainsFunc(tasks, func(t swarm.Task) bool {
				return t.ServiceID == s.ID && t.DesiredState == swarm.TaskStateRunning && !Ended(t)
			}),
			remove: func(ctx context.Context) error { return e.ServiceRemove(ctx, s.ID) },
		})
	}
	return found, err
}

func (e *Engine) secrets(ctx context.Context, filter filters.Args) (found []resource, err error) {
	list, err := e.SecretList(ctx, swarm.SecretListOptions{Filters: filter})
	for _, s := range list {
		found = append(found, resource{
			name: "secret " + s.Spec.Name, labels: s.Spec.Labels, created: s.CreatedAt,
			remove: func(ctx context.Context) error { return e.SecretRemove(ctx, s.ID) },
		})
	}
	return found, err
}

func (e *Engine) networks(ctx context.Context, filter filters.Args) (found []resource, err error) {
	list, err := e.NetworkList(ctx, network.ListOptions{Filters: filter})
	for _, n := range list {
		found = append(found, resource{
			name: "network " + n.Name, labels: n.Labels, created: n.Created,
			remove: func(ctx context.Context) error { return e.NetworkRemove(ctx, n.ID) },
		})
	}
	return found, err
}

// Ended reports whether a task has stopped for good, or will never start.
func Ended(t swarm.Task) bool {
	return slices.Contains([]swarm.TaskState{
		swarm.TaskStateComplete, swarm.TaskStateShutdown, swarm.TaskStateFailed,
		swarm.TaskStateRejected, swarm.TaskStateRemove, swarm.TaskStateOrphaned,
	}, t.Status.State)
}
