package swarm

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"
	"time"

	swarmtypes "github.com/moby/moby/api/types/swarm"
	"github.com/moby/moby/client"
	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	grpccredentials "google.golang.org/grpc/credentials"

	"ndnlab/internal/child"
	"ndnlab/orchestrator/internal/backend/docker/engine"
	"ndnlab/orchestrator/internal/backend/swarm/credentials"
	"ndnlab/orchestrator/internal/backend/worker"
)

const (
	createTimeout = 30 * time.Second
	startTimeout  = 2 * time.Minute // a pull included
	greetTimeout  = 15 * time.Second
	pollInterval  = 200 * time.Millisecond
)

// deploy starts the workers and takes charge of them.
func (c *cluster) deploy(ctx context.Context, image serviceImage, machines []*machine) error {
	security, secret, err := credentials.New()
	if err != nil {
		return err
	}
	service, err := c.create(ctx, image, secret)
	if err != nil {
		return err
	}
	tasks, err := c.awaitTasks(ctx, service, machines)
	if err != nil {
		return err
	}
	if err := failures(machines, tasks, image); err != nil {
		return err
	}
	greetings, ctx := errgroup.WithContext(ctx)
	for _, m := range machines {
		greetings.Go(func() error { return m.connectWorker(ctx, tasks[m.id], security) })
	}
	return greetings.Wait()
}

// create makes a secret, a network and a service, all named after the run.
func (c *cluster) create(ctx context.Context, image serviceImage, secret []byte) (service string, err error) {
	// Do not cancel these requests. The engine would finish them anyway, perhaps after the
	// run's resources had been removed, and so leave one behind.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), createTimeout)
	defer cancel()
	named := swarmtypes.Annotations{Name: string(c.run), Labels: c.run.Labels()}
	stored, err := c.manager.SecretCreate(ctx, client.SecretCreateOptions{Spec: swarmtypes.SecretSpec{Annotations: named, Data: secret}})
	if err != nil {
		return "", fmt.Errorf("storing the workers' credentials: %w", err)
	}
	overlay := client.NetworkCreateOptions{Driver: "overlay", Labels: named.Labels}
	if c.options.MTU != 0 {
		overlay.Options = map[string]string{"com.docker.network.driver.mtu": strconv.Itoa(c.options.MTU)}
	}
	made, err := c.manager.NetworkCreate(ctx, named.Name, overlay)
	if err != nil {
		return "", fmt.Errorf("making the workers' network: %w", err)
	}
	spec := swarmtypes.ServiceSpec{
		Annotations: named,
		Mode:        swarmtypes.ServiceMode{Global: &swarmtypes.GlobalService{}},
		TaskTemplate: swarmtypes.TaskSpec{
			ContainerSpec: &swarmtypes.ContainerSpec{
				Image: image.reference, Args: []string{string(child.SwarmWorker)}, Labels: named.Labels,
				User: "0:0", ReadOnly: true, StopGracePeriod: new(time.Second),
				CapabilityDrop: []string{"ALL"}, CapabilityAdd: []string{"CAP_NET_ADMIN", "CAP_NET_RAW", "CAP_SYS_ADMIN", "CAP_SYS_NICE"},
				Secrets: []*swarmtypes.SecretReference{{
					SecretID: stored.ID, SecretName: named.Name,
					File: &swarmtypes.SecretReferenceFileTarget{Name: worker.SecretFile, UID: "0", GID: "0", Mode: 0o400},
				}},
			},
			Networks:      []swarmtypes.NetworkAttachmentConfig{{Target: made.ID}},
			Placement:     &swarmtypes.Placement{Constraints: []string{"node.platform.os==linux"}},
			RestartPolicy: &swarmtypes.RestartPolicy{Condition: swarmtypes.RestartPolicyConditionNone},
		},
		// Each machine picks a free port. Neither this nor dnsrr needs IPVS.
		EndpointSpec: &swarmtypes.EndpointSpec{
			Mode:  swarmtypes.ResolutionModeDNSRR,
			Ports: []swarmtypes.PortConfig{{TargetPort: worker.ControlPort, PublishMode: swarmtypes.PortConfigPublishModeHost}},
		},
	}
	started, err := c.manager.ServiceCreate(ctx, client.ServiceCreateOptions{Spec: spec, EncodedRegistryAuth: image.login})
	if err != nil {
		return "", fmt.Errorf("making the workers' service: %w", err)
	}
	return started.ID, nil
}

// awaitTasks returns the tasks by machine, once each runs or has ended, or time is up.
func (c *cluster) awaitTasks(ctx context.Context, service string, machines []*machine) (map[string]swarmtypes.Task, error) {
	deadline := time.Now().Add(startTimeout)
	ctx, cancel := context.WithDeadline(ctx, deadline.Add(createTimeout))
	defer cancel()
	for ; ; time.Sleep(pollInterval) {
		list, err := c.manager.TaskList(ctx, client.TaskListOptions{Filters: client.Filters{}.Add("service", service)})
		if err != nil {
			return nil, fmt.Errorf("waiting for the workers: %w", err)
		}
		tasks := map[string]swarmtypes.Task{}
		for _, task := range list.Items {
			tasks[task.NodeID] = task
		}
		if time.Now().After(deadline) || !slices.ContainsFunc(machines, func(m *machine) bool { return starting(tasks[m.id]) }) {
			return tasks, nil
		}
	}
}

// starting is false for the task of a machine that Swarm has given up on.
func starting(task swarmtypes.Task) bool {
	return task.Status.State != swarmtypes.TaskStateRunning && !engine.Ended(task) && task.DesiredState != swarmtypes.TaskStateShutdown
}

// failures names every machine whose worker does not run.
func failures(machines []*machine, tasks map[string]swarmtypes.Task, image serviceImage) error {
	var lacking []string
	var errs []error
	for _, m := range machines {
		switch status := tasks[m.id].Status; {
		case status.State == swarmtypes.TaskStateRunning:
		case strings.Contains(strings.ToLower(status.Err), "no such image"):
			lacking = append(lacking, m.name)
		default:
			errs = append(errs, fmt.Errorf("the worker on machine %s did not start (%s): mend that, or leave it out with `docker node update --availability drain %s`",
				m.name, strings.TrimSpace(string(status.State)+" "+status.Err), m.id))
		}
	}
	if len(lacking) > 0 {
		errs = append(errs, fmt.Errorf("the image is missing on %s: %s", strings.Join(lacking, ", "), image.remedy))
	}
	return errors.Join(errs...)
}

func (m *machine) connectWorker(ctx context.Context, task swarmtypes.Task, security *tls.Config) error {
	ports, networks := task.Status.PortStatus.Ports, task.NetworksAttachments
	if len(ports) == 0 || len(networks) == 0 || len(networks[0].Addresses) == 0 {
		return fmt.Errorf("the worker on machine %s was given no port or no address", m.name)
	}
	m.overlay = networks[0].Addresses[0].Addr().String()
	address := net.JoinHostPort(m.address, fmt.Sprint(ports[0].PublishedPort))
	// The port is there a moment before the worker listens on it.
	retry := backoff.Config{BaseDelay: 50 * time.Millisecond, Multiplier: 1.5, MaxDelay: time.Second}
	conn, err := grpc.NewClient("passthrough:///"+address, grpc.WithNoProxy(),
		grpc.WithTransportCredentials(grpccredentials.NewTLS(security)),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: retry, MinConnectTimeout: greetTimeout}))
	if err != nil {
		return fmt.Errorf("connecting to machine %s: %w", m.name, err)
	}
	ctx, cancel := context.WithTimeout(ctx, greetTimeout)
	defer cancel()
	if m.worker, err = worker.Attend(ctx, "machine "+m.name, conn, grpc.WaitForReady(true)); err != nil {
		return fmt.Errorf("%w at %s: let this host reach TCP ports 32768-60999 there, or run ndnlab on the manager", err, address)
	}
	return nil
}
