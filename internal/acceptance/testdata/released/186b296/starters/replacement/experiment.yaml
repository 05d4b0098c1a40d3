name: replacement-starter
description: LRU and replacement-starter against one attacker who repeats unpopular names
repeats: 3
duration: 20s
warmup: 5s
topology: simple # ten hosts, one router and a producer
attackers: {kind: false-locality, count: 1}
sweep:
  cache.replacement:
    - lru
    - {name: replacement-starter, protected: 40%}
    - {name: replacement-starter, protected: 80%}
