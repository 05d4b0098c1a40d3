# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 8.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
description: PFP dissertation, numbers of attackers on one router (Table 8)
repeats: 5
duration: 20s
topology: simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, rate: 720}
cache:
  size: 100
sweep:
  cache.replacement:
    - lru
    - {label: lfu-da, value: {name: lfu-da, aging: entry}}
    - {label: pfp-da, value: {name: pfp-da, list_factor: 1, aging: entry}}
  attackers.count: [0, 1, 3, 5, 7]
published:
  - {where: {cache.replacement: pfp-da, attackers.count: 0}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 0}, node: R, metric: hit_ratio, value: 0.2069, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 0}, node: R, metric: top100_hit_ratio, value: 0.6967, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 0}, node: R, metric: top50_hit_ratio, value: 0.8296, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 0}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 0}, node: R, metric: hit_ratio, value: 0.1482, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 0}, node: R, metric: top100_hit_ratio, value: 0.4755, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 0}, node: R, metric: top50_hit_ratio, value: 0.5559, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 0}, node: R, metric: pollution_final, value: 0.0000, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 0}, node: R, metric: hit_ratio, value: 0.1217, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 0}, node: R, metric: top100_hit_ratio, value: 0.3859, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 0}, node: R, metric: top50_hit_ratio, value: 0.4640, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 1}, node: R, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 1}, node: R, metric: hit_ratio, value: 0.1902, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 1}, node: R, metric: top100_hit_ratio, value: 0.6280, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 1}, node: R, metric: top50_hit_ratio, value: 0.7553, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 1}, node: R, metric: pollution_final, value: 0.3600, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 1}, node: R, metric: hit_ratio, value: 0.1267, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 1}, node: R, metric: top100_hit_ratio, value: 0.4117, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 1}, node: R, metric: top50_hit_ratio, value: 0.5000, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 1}, node: R, metric: pollution_final, value: 0.3600, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 1}, node: R, metric: hit_ratio, value: 0.0882, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 1}, node: R, metric: top100_hit_ratio, value: 0.2872, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 1}, node: R, metric: top50_hit_ratio, value: 0.3464, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 3}, node: R, metric: pollution_final, value: 0.4100, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 3}, node: R, metric: hit_ratio, value: 0.1629, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 3}, node: R, metric: top100_hit_ratio, value: 0.5460, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 3}, node: R, metric: top50_hit_ratio, value: 0.6676, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 3}, node: R, metric: pollution_final, value: 0.6500, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 3}, node: R, metric: hit_ratio, value: 0.0916, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 3}, node: R, metric: top100_hit_ratio, value: 0.2978, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 3}, node: R, metric: top50_hit_ratio, value: 0.3531, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 3}, node: R, metric: pollution_final, value: 0.6400, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 3}, node: R, metric: hit_ratio, value: 0.0586, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 3}, node: R, metric: top100_hit_ratio, value: 0.1934, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 3}, node: R, metric: top50_hit_ratio, value: 0.2350, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 5}, node: R, metric: pollution_final, value: 0.6800, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 5}, node: R, metric: hit_ratio, value: 0.1267, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 5}, node: R, metric: top100_hit_ratio, value: 0.4389, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 5}, node: R, metric: top50_hit_ratio, value: 0.5383, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 5}, node: R, metric: pollution_final, value: 0.7400, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 5}, node: R, metric: hit_ratio, value: 0.0317, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 5}, node: R, metric: top100_hit_ratio, value: 0.0962, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 5}, node: R, metric: top50_hit_ratio, value: 0.0977, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 5}, node: R, metric: pollution_final, value: 0.7400, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 5}, node: R, metric: hit_ratio, value: 0.0386, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 5}, node: R, metric: top100_hit_ratio, value: 0.1295, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 5}, node: R, metric: top50_hit_ratio, value: 0.1582, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 7}, node: R, metric: pollution_final, value: 0.8300, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 7}, node: R, metric: hit_ratio, value: 0.0797, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 7}, node: R, metric: top100_hit_ratio, value: 0.2788, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: pfp-da, attackers.count: 7}, node: R, metric: top50_hit_ratio, value: 0.3480, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 7}, node: R, metric: pollution_final, value: 0.8500, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 7}, node: R, metric: hit_ratio, value: 0.0070, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 7}, node: R, metric: top100_hit_ratio, value: 0.0183, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lfu-da, attackers.count: 7}, node: R, metric: top50_hit_ratio, value: 0.0167, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 7}, node: R, metric: pollution_final, value: 0.8800, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 7}, node: R, metric: hit_ratio, value: 0.0207, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 7}, node: R, metric: top100_hit_ratio, value: 0.0691, source: Baugh 2018 Table 8}
  - {where: {cache.replacement: lru, attackers.count: 7}, node: R, metric: top50_hit_ratio, value: 0.0857, source: Baugh 2018 Table 8}
