# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 14.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
# The text states s = 0.8 and lists as long as the cache. The values 0.75 and 2 are inferred from
# the tables, which they fit better.
description: PFP dissertation, attack rates at beta 0.05 (Table 14)
repeats: 3
duration: 20s
topology: large-simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 1}
cache:
  size: 100
  replacement: {name: pfp-da, beta: 0.05, aging: entry}
sweep:
  consumers.zipf.s:
    - {label: 0.8 (stated), value: 0.8}
    - {label: 0.75 (inferred), value: 0.75}
  cache.replacement.list_factor:
    - {label: 1 (stated), value: 1}
    - {label: 2 (inferred), value: 2}
  attackers.rate: [720, 840, 960]
published:
  - {where: {attackers.rate: 720}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 720}, node: R, metric: hit_ratio, value: 0.2276, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 720}, node: R, metric: top100_hit_ratio, value: 0.8798, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 720}, node: R, metric: top50_hit_ratio, value: 0.9883, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 840}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 840}, node: R, metric: hit_ratio, value: 0.2281, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 840}, node: R, metric: top100_hit_ratio, value: 0.8797, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 840}, node: R, metric: top50_hit_ratio, value: 0.9883, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 960}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 960}, node: R, metric: hit_ratio, value: 0.2284, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 960}, node: R, metric: top100_hit_ratio, value: 0.8798, source: Baugh 2018 Table 14}
  - {where: {attackers.rate: 960}, node: R, metric: top50_hit_ratio, value: 0.9883, source: Baugh 2018 Table 14}
