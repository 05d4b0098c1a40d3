name: strategy-starter
description: Two built-in strategies and strategy-starter, where the shorter of two paths loses packets
repeats: 3
duration: 20s
warmup: 5s
#   H -- Edge ---- lossy ---- Core -- producer
#            \--- Bypass ---/
topology:
  nodes:
    - {name: H, role: consumer}
    - {name: Edge, role: router}
    - {name: Bypass, role: router}
    - {name: Core, role: router}
    - {name: producer, role: producer}
  links:
    - {link: [H, Edge]}
    - {link: [Edge, Core], loss: 20%}
    - {link: [Edge, Bypass]}
    - {link: [Bypass, Core]}
    - {link: [Core, producer]}
forwarding: {routes: multipath}
sweep:
  forwarding.strategy:
    - best-route
    - random
    - {name: strategy-starter, probe: 20%}
    - {name: strategy-starter, probe: 5%}
