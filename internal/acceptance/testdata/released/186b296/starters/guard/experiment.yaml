name: guard-starter
description: No guard, two built-in guards and guard-starter, against three attackers who flood the PIT
repeats: 3
duration: 20s
warmup: 5s
topology: simple # ten hosts, one router and a producer
links: {rate: 10Mbps}
attackers: {kind: interest-flooding, count: 3}
forwarding: {pit_limit: 500}
sweep:
  forwarding.guard:
    - none
    - token-bucket
    - pushback
    - {name: guard-starter, limit: 200}
    - {name: guard-starter, limit: 50}
