# Every attack meets every honest population on every network, so none of the three tells of another.
# Each rate that an attacker uses is also that of some honest host, so no rate gives an attack away.
# These networks set no router aside for attackers, so each repeat draws its own attacking hosts.
# docs/studies.md describes the data.
description: Labelled counts of each face under every attack and under none, to train and test detectors
repeats: 3
duration: 16s
forwarding: {pit_limit: 1000}
consumers: {rate: 40}
record: {faces: 1s}
sweep:
  topology:
    - {label: tree, value: {name: tree, depth: 2, fanout: 2, hosts: 6}}
    - {label: grid, value: {name: grid, rows: 3, columns: 2, hosts: 4}}
    - {label: isp, value: {name: isp, nodes: 24}}
  consumers:
    - {label: even, value: {rate: 40}}
    - label: heavy
      value:
        groups:
          - {name: heaviest, count: 1, rate: 300}
          - {name: heavy, count: 2, rate: 200}
          - {name: busy, count: 2, rate: 80}
          - {name: light, count: 2, rate: 10}
    - label: flash-crowd
      value:
        groups:
          - {name: crowd, count: 4, rate: 120, ranks: [7001, 7100], start: 6s, stop: 12s}
    - label: tastes
      value:
        groups:
          - {name: video, count: 2, rate: 120, ranks: [1, 2000], zipf: {s: 1.2}}
          - {name: niche, count: 2, ranks: [4001, 5000]}
          - {name: archive, count: 2, zipf: {s: 0.4}}
  attackers:
    - {label: none, value: {count: 0}}
    - {label: false-locality, value: {count: 2, rate: 300, start: 5s, stop: 13s}}
    - {label: false-locality-weak, value: {count: 3, rate: 40, start: 2s}}
    - {label: false-locality-skewed, value: {count: 2, rate: 120, start: 7.5s, zipf: {s: 0.8}}}
    - {label: false-locality-pulsed, value: {count: 2, rate: 200, start: 1.3s, pulse: {period: 3.5s, duty: 40%}}}
    - {label: false-locality-rotating, value: {count: 1, rate: 300, start: 3s, stop: 14s, rotate: 1.5s}}
    - {label: false-locality-own-sets, value: {count: 3, rate: 80, stop: 9s, shared: false}}
    - {label: disruption, value: {kind: locality-disruption, count: 2, rate: 300, start: 8s}}
    - {label: disruption-pulsed, value: {kind: locality-disruption, count: 2, rate: 200, start: 3.5s, pulse: {period: 6s, duty: 70%}}}
    - {label: disruption-weak, value: {kind: locality-disruption, count: 3, rate: 40, start: 4.5s, stop: 15s}}
    - {label: colluding, value: {kind: colluding, count: 2, rate: 200, start: 2.5s, stop: 11s}}
    - {label: colluding-weak, value: {kind: colluding, count: 3, rate: 40, start: 6s, shared: false, rotate: 4s}}
    - {label: poisoning, value: {kind: local-poisoning, count: 1, rate: 120, start: 9s}}
    - {label: poisoning-weak, value: {kind: local-poisoning, count: 2, rate: 40, start: 1s, stop: 10s, zipf: {s: 0.8}}}
    - {label: flooding, value: {kind: interest-flooding, count: 2, rate: 300, start: 4s, stop: 12s}}
    - {label: flooding-weak, value: {kind: interest-flooding, count: 2, rate: 40, start: 0.5s, pulse: {period: 5s, duty: 60%}}}
    - label: mix
      value:
        groups:
          - {name: polluter, count: 1, rate: 120, start: 2s, stop: 12s}
          - {name: disrupter, count: 1, kind: locality-disruption, rate: 120, start: 5.5s}
          - {name: flooder, count: 1, kind: interest-flooding, rate: 80, start: 8s, stop: 14s}
