name: verification-starter
description: No checks, and verification-starter, against an attacker who plants forgeries in the cache
repeats: 3
duration: 20s
warmup: 5s
topology: simple # ten hosts, one router and a producer
# Judge by the forgeries that consumers got: the hit ratio counts those as hits.
attackers: {kind: local-poisoning, count: 1, rate: 120}
sweep:
  cache.verification:
    - none
    - {name: verification-starter, p: 10%}
    - {name: verification-starter, p: 50%}
