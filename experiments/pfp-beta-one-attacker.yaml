# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 13.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
description: PFP dissertation, values of beta against one attacker (Table 13)
repeats: 5
duration: 20s
topology: simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 1, rate: 720}
cache:
  size: 100
  replacement: {name: pfp-da, list_factor: 1, aging: entry}
sweep:
  cache.replacement.beta: [0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 1]
published:
  - {where: {cache.replacement.beta: 1}, node: R, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 1}, node: R, metric: hit_ratio, value: 0.1960, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 1}, node: R, metric: top100_hit_ratio, value: 0.6504, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 1}, node: R, metric: top50_hit_ratio, value: 0.7844, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.9}, node: R, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.9}, node: R, metric: hit_ratio, value: 0.1990, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.9}, node: R, metric: top100_hit_ratio, value: 0.6607, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.9}, node: R, metric: top50_hit_ratio, value: 0.7944, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: hit_ratio, value: 0.2043, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: top100_hit_ratio, value: 0.6803, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.7}, node: R, metric: top50_hit_ratio, value: 0.8138, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: pollution_final, value: 0.1200, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: hit_ratio, value: 0.2143, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: top100_hit_ratio, value: 0.7122, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.5}, node: R, metric: top50_hit_ratio, value: 0.8451, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: hit_ratio, value: 0.2271, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: top100_hit_ratio, value: 0.7542, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.3}, node: R, metric: top50_hit_ratio, value: 0.8876, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: pollution_final, value: 0.0400, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: hit_ratio, value: 0.2330, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: top100_hit_ratio, value: 0.7696, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.1}, node: R, metric: top50_hit_ratio, value: 0.8988, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.05}, node: R, metric: pollution_final, value: 0.0400, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.05}, node: R, metric: hit_ratio, value: 0.2332, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.05}, node: R, metric: top100_hit_ratio, value: 0.7701, source: Baugh 2018 Table 13}
  - {where: {cache.replacement.beta: 0.05}, node: R, metric: top50_hit_ratio, value: 0.8992, source: Baugh 2018 Table 13}
