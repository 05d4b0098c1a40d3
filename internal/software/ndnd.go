package software

import (
	"fmt"
	"time"

	"ndnlab/internal/core/policies/strategy"
)

// ndndConfig has one thread, since each has a cache of its own. Its queues drop without
// counting, so they are long enough for a backlog to spoil the run well before they fill.
// Its cache admits nothing until it is told to, which keeps out the answers to the first commands.
// Over TCP its tools send commands under /localhop, which the relay lets in from no link.
const ndndConfig = `core:
  log_level: INFO
faces:
  queue_size: 8192
  congestion_marking: false
  udp: {enabled_unicast: true, enabled_multicast: false, port_unicast: %[1]d}
  tcp: {enabled: true, port_unicast: %[1]d, lifetime: 1000000000}
  unix: {enabled: false}
  websocket: {enabled: false}
fw:
  threads: 1
  queue_size: 65536
mgmt:
  allow_localhop: true
tables:
  content_store: {admit: false, serve: true, replacement_policy: %[2]s}
  dead_nonce_list: {lifetime: %[3]d}
`

// ndndDeadNonces is its default, in milliseconds.
const ndndDeadNonces = 6000

func ndnd() Kind {
	return Kind{
		Name:         NDND,
		replacements: []string{"lru"},
		strategies:   []string{strategy.BestRoute, strategy.Multicast},
		Suppression:  400 * time.Millisecond, // best-route's; multicast has 500
		Bytes:        40 << 20, Threads: 8, PacketCost: 20,
		Arguments: []string{"fw", "run"},
		Config: func(port int, replacement string, timeScale float64) string {
			return fmt.Sprintf(ndndConfig, port, replacement, int(ndndDeadNonces*timeScale))
		},
	}
}
