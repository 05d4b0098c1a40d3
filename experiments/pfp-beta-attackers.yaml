# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 17.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
# The text states s = 0.8 and lists as long as the cache. The values 0.75 and 2 are inferred from
# the tables, which they fit better.
description: PFP dissertation, numbers of attackers at beta 0.1 (Table 17)
repeats: 3
duration: 20s
topology: large-simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, rate: 720}
cache:
  size: 100
  replacement: {name: pfp-da, beta: 0.1, aging: entry}
sweep:
  consumers.zipf.s:
    - {label: 0.8 (stated), value: 0.8}
    - {label: 0.75 (inferred), value: 0.75}
  cache.replacement.list_factor:
    - {label: 1 (stated), value: 1}
    - {label: 2 (inferred), value: 2}
  attackers.count: [1, 2, 3, 4, 5, 6]
published:
  - {where: {attackers.count: 1}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 1}, node: R, metric: hit_ratio, value: 0.2276, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 1}, node: R, metric: top100_hit_ratio, value: 0.8798, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 1}, node: R, metric: top50_hit_ratio, value: 0.9883, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 2}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 2}, node: R, metric: hit_ratio, value: 0.2255, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 2}, node: R, metric: top100_hit_ratio, value: 0.8960, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 2}, node: R, metric: top50_hit_ratio, value: 0.9796, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 3}, node: R, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 3}, node: R, metric: hit_ratio, value: 0.2100, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 3}, node: R, metric: top100_hit_ratio, value: 0.8199, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 3}, node: R, metric: top50_hit_ratio, value: 0.9586, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 4}, node: R, metric: pollution_final, value: 0.2600, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 4}, node: R, metric: hit_ratio, value: 0.1925, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 4}, node: R, metric: top100_hit_ratio, value: 0.8159, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 4}, node: R, metric: top50_hit_ratio, value: 0.9545, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 5}, node: R, metric: pollution_final, value: 0.5200, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 5}, node: R, metric: hit_ratio, value: 0.1543, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 5}, node: R, metric: top100_hit_ratio, value: 0.6814, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 5}, node: R, metric: top50_hit_ratio, value: 0.8785, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 6}, node: R, metric: pollution_final, value: 0.6300, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 6}, node: R, metric: hit_ratio, value: 0.1310, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 6}, node: R, metric: top100_hit_ratio, value: 0.6038, source: Baugh 2018 Table 17}
  - {where: {attackers.count: 6}, node: R, metric: top50_hit_ratio, value: 0.8039, source: Baugh 2018 Table 17}
