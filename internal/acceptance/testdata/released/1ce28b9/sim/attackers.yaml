duration: 4s
topology: {name: chain, routers: 2, hosts: 4}
catalog: {size: 60}
cache: {size: 8}
attackers: {count: 1, rate: 200, start: 1s}
sweep:
  attackers:
    - {kind: false-locality}
    - {kind: locality-disruption}
    - {kind: colluding}
    - {kind: local-poisoning}
    - {kind: interest-flooding}
    - {kind: colluding, colluders: 2, stop: 2s}
    - {count: 50%}
    - {at: H1}
    - {rate: 50}
    - {start: 2s, stop: 3s}
    - {ranks: [20, 45]}
