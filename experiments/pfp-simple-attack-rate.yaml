# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 5.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
description: PFP dissertation, attack rates on one router (Table 5)
repeats: 5
duration: 20s
topology: simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 1}
cache:
  size: 100
sweep:
  cache.replacement:
    - lru
    - {label: lfu-da, value: {name: lfu-da, aging: entry}}
    - {label: pfp-da, value: {name: pfp-da, list_factor: 1, aging: entry}}
  attackers.rate: [360, 720, 960, 1200]
published:
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R, metric: hit_ratio, value: 0.1904, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R, metric: top100_hit_ratio, value: 0.6285, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R, metric: top50_hit_ratio, value: 0.7560, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R, metric: pollution_final, value: 0.2200, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R, metric: hit_ratio, value: 0.1336, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R, metric: top100_hit_ratio, value: 0.4215, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R, metric: top50_hit_ratio, value: 0.5074, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R, metric: pollution_final, value: 0.2400, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R, metric: hit_ratio, value: 0.1013, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R, metric: top100_hit_ratio, value: 0.3274, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R, metric: top50_hit_ratio, value: 0.3934, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R, metric: hit_ratio, value: 0.1902, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R, metric: top100_hit_ratio, value: 0.6280, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R, metric: top50_hit_ratio, value: 0.7553, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R, metric: pollution_final, value: 0.3600, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R, metric: hit_ratio, value: 0.1267, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R, metric: top100_hit_ratio, value: 0.4117, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R, metric: top50_hit_ratio, value: 0.5000, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R, metric: pollution_final, value: 0.3600, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R, metric: hit_ratio, value: 0.0882, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R, metric: top100_hit_ratio, value: 0.2872, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R, metric: top50_hit_ratio, value: 0.3464, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R, metric: hit_ratio, value: 0.1903, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R, metric: top100_hit_ratio, value: 0.6283, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R, metric: top50_hit_ratio, value: 0.7556, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R, metric: pollution_final, value: 0.4100, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R, metric: hit_ratio, value: 0.1167, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R, metric: top100_hit_ratio, value: 0.3811, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R, metric: top50_hit_ratio, value: 0.4592, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R, metric: hit_ratio, value: 0.0823, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R, metric: top100_hit_ratio, value: 0.2685, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R, metric: top50_hit_ratio, value: 0.3241, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R, metric: hit_ratio, value: 0.1903, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R, metric: top100_hit_ratio, value: 0.6284, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R, metric: top50_hit_ratio, value: 0.7558, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R, metric: pollution_final, value: 0.4400, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R, metric: hit_ratio, value: 0.1165, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R, metric: top100_hit_ratio, value: 0.3841, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R, metric: top50_hit_ratio, value: 0.4639, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R, metric: pollution_final, value: 0.4500, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R, metric: hit_ratio, value: 0.0777, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R, metric: top100_hit_ratio, value: 0.2543, source: Baugh 2018 Table 5}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R, metric: top50_hit_ratio, value: 0.3071, source: Baugh 2018 Table 5}
