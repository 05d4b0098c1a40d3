duration: 3s
topology: {name: chain, routers: 1, hosts: 4}
catalog: {size: 60}
cache: {size: 8}
consumers: {rate: 60, ranks: [1, 50], start: 200ms, stop: 2800ms}
attackers: {count: 2, rate: 100, start: 500ms}
sweep:
  attackers:
    - {}
    - {arrivals: constant}
    - {zipf: {s: 1.1, q: 2}}
    - {shared: false}
    - {rotate: 500ms}
    - {pulse: {period: 1s, duty: 30%}}
    - {kind: locality-disruption, shared: false}
    - {kind: local-poisoning, shared: false, rotate: 1s}
    - {kind: interest-flooding, lifetime: 300ms}
