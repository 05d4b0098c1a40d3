package docker

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/moby/moby/api/types/events"
	"github.com/moby/moby/client"

	"ndnlab/orchestrator/internal/backend/docker/engine"
)

// explain adds to a run's error what only the engine and the containers know.
// The run began at since, by the engine's clock.
func (b *containers) explain(ctx context.Context, run engine.Run, since time.Time, nodes []*runningContainer, err error) error {
	for _, node := range nodes {
		if strings.HasPrefix(node.stderr.String(), "panic") {
			return node.explain(err)
		}
	}
	if b.options.Memory == 0 {
		return err
	}
	// The engine reports that a container ran out of memory at about the time that we notice
	// its end, so wait briefly for that event.
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	killed := b.engine.Events(ctx, client.EventsListOptions{
		Since:   strconv.FormatInt(since.Unix(), 10),
		Filters: client.Filters{}.Add("event", string(events.ActionOOM)).Add("label", engine.RunLabel+"="+string(run)),
	})
	select {
	case event := <-killed.Messages:
		return fmt.Errorf("the container of %s ran out of its %dMiB: raise --memory", event.Actor.Attributes[nodeLabel], b.options.Memory>>20)
	case <-ctx.Done():
		return err
	}
}
