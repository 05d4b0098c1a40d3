name: run keys
description: "The keys of the whole run, and published values"
repeats: 3
warmup: 1500ms
time_scale: 2.5
duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
sweep:
  seed: [1, 7]
published:
  - {metric: hit_ratio, value: 0.5, source: A made-up value}
  - {where: {seed: 7}, node: R1, metric: top50_hit_ratio, value: 0.25, source: Another made-up value}
