duration: 4s
topology: {name: chain, routers: 2, hosts: 6}
catalog: {size: 60}
cache: {size: 8}
consumers:
  rate: 40
  groups:
    - {name: video, at: "H[1-2]", rate: 90, zipf: {s: 1.2}, ranks: [11, 40], arrivals: constant}
    - {name: night, count: 1, start: 1s, stop: 3s, lifetime: 1s, retransmit: 1}
attackers:
  start: 1s
  rate: 100
  groups:
    - {name: sly, count: 1, kind: colluding, rotate: 1s, pulse: {period: 1s, duty: 40%}}
    - {name: loud, at: H6, kind: locality-disruption, rate: 200, start: 2s}
sweep:
  attackers.groups.sly.count: [0, 1]
