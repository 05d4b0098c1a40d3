package software

import (
	"fmt"
	"strings"

	"ndnlab/internal/core/policies/strategy"
)

// nfdConfig has no Unix socket, since that would be a file outside the namespace. Commands have a
// strategy of their own: ASF crashes NFD if it is replaced, to give it parameters, after it has carried one.
const nfdConfig = `log
{
  default_level INFO
}
tables
{
  cs_policy %[2]s
  cs_unsolicited_policy drop-all
  strategy_choice
  {
    /localhost /localhost/nfd/strategy/best-route
  }
}
face_system
{
  general
  {
    enable_congestion_marking no
  }
  tcp
  {
    listen yes
    port %[1]d
    enable_v6 no
  }
  udp
  {
    listen no
    port %[1]d
    enable_v6 no
    mcast no
  }
}
authorizations
{
  authorize
  {
    certfile any
    privileges
    {
      faces
      fib
      cs
      strategy-choice
    }
  }
}
rib
{
  localhost_security
  {
    trust-anchor
    {
      type any
    }
  }
}
`

func nfd() Kind {
	return Kind{
		Name:         NFD,
		replacements: []string{"lru", "fifo", priorityFIFO},
		strategies:   []string{strategy.BestRoute, strategy.Multicast, strategy.Random, asf, access},
		Nacks:        true, Erases: true,
		Bytes: 20 << 20, Threads: 4, PacketCost: 12,
		Arguments: []string{"--config"},
		Config: func(port int, replacement string, _ float64) string {
			if replacement == "fifo" || replacement == priorityFIFO {
				replacement = "priority_fifo"
			}
			return fmt.Sprintf(nfdConfig, port, strings.TrimPrefix(replacement, PatchedPrefix))
		},
	}
}
