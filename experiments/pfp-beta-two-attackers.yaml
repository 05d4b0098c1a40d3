# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 15.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
# The text states s = 0.8 and lists as long as the cache. The values 0.75 and 2 are inferred from
# the tables, which they fit better.
description: PFP dissertation, values of beta against two attackers (Table 15)
repeats: 3
duration: 20s
topology: large-simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 2, rate: 720}
cache:
  size: 100
  replacement: {name: pfp-da, aging: entry}
sweep:
  consumers.zipf.s:
    - {label: 0.8 (stated), value: 0.8}
    - {label: 0.75 (inferred), value: 0.75}
  cache.replacement.list_factor:
    - {label: 1 (stated), value: 1}
    - {label: 2 (inferred), value: 2}
  cache.replacement.beta: [0.1, 0.3, 0.5, 0.7]
published:
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: hit_ratio, value: 0.2255, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: top100_hit_ratio, value: 0.8956, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: top50_hit_ratio, value: 0.9791, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: pollution_final, value: 0.0300, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: hit_ratio, value: 0.2209, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: top100_hit_ratio, value: 0.8789, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: top50_hit_ratio, value: 0.9779, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: pollution_final, value: 0.1000, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: hit_ratio, value: 0.2051, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: top100_hit_ratio, value: 0.8184, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: top50_hit_ratio, value: 0.9481, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: pollution_final, value: 0.1300, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: hit_ratio, value: 0.1913, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: top100_hit_ratio, value: 0.7634, source: Baugh 2018 Table 15}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: top50_hit_ratio, value: 0.9023, source: Baugh 2018 Table 15}
