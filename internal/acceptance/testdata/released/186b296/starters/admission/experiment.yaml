name: admission-starter
description: Caching everything, and admission-starter, against one attacker who repeats unpopular names
repeats: 3
duration: 20s
warmup: 5s
topology: simple # ten hosts, one router and a producer
attackers: {kind: false-locality, count: 1}
sweep:
  cache.admission:
    - always
    - {name: admission-starter, window: 1s}
    - {name: admission-starter, window: 5s}
