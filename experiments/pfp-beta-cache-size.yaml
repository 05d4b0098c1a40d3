# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 16.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
# The text states s = 0.8 and lists as long as the cache. The values 0.75 and 2 are inferred from
# the tables, which they fit better.
description: PFP dissertation, cache sizes at beta 0.1 (Table 16)
repeats: 3
duration: 20s
topology: large-simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 2, rate: 720}
cache:
  replacement: {name: pfp-da, beta: 0.1, aging: entry}
sweep:
  consumers.zipf.s:
    - {label: 0.8 (stated), value: 0.8}
    - {label: 0.75 (inferred), value: 0.75}
  cache.replacement.list_factor:
    - {label: 1 (stated), value: 1}
    - {label: 2 (inferred), value: 2}
  cache.size: [200, 300, 500]
published:
  - {where: {cache.size: 200}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 16}
  - {where: {cache.size: 200}, node: R, metric: hit_ratio, value: 0.2965, source: Baugh 2018 Table 16}
  - {where: {cache.size: 200}, node: R, metric: top100_hit_ratio, value: 0.9905, source: Baugh 2018 Table 16}
  - {where: {cache.size: 200}, node: R, metric: top50_hit_ratio, value: 0.9969, source: Baugh 2018 Table 16}
  - {where: {cache.size: 300}, node: R, metric: pollution_final, value: 0.0033, source: Baugh 2018 Table 16}
  - {where: {cache.size: 300}, node: R, metric: hit_ratio, value: 0.3398, source: Baugh 2018 Table 16}
  - {where: {cache.size: 300}, node: R, metric: top100_hit_ratio, value: 0.9953, source: Baugh 2018 Table 16}
  - {where: {cache.size: 300}, node: R, metric: top50_hit_ratio, value: 0.9973, source: Baugh 2018 Table 16}
  - {where: {cache.size: 500}, node: R, metric: pollution_final, value: 0.0040, source: Baugh 2018 Table 16}
  - {where: {cache.size: 500}, node: R, metric: hit_ratio, value: 0.4049, source: Baugh 2018 Table 16}
  - {where: {cache.size: 500}, node: R, metric: top100_hit_ratio, value: 0.9960, source: Baugh 2018 Table 16}
  - {where: {cache.size: 500}, node: R, metric: top50_hit_ratio, value: 0.9976, source: Baugh 2018 Table 16}
