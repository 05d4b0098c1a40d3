# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Table 2.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
description: PFP dissertation, cache sizes on one router (Table 2)
repeats: 5
duration: 20s
topology: simple
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 1, rate: 720}
sweep:
  cache.replacement:
    - lru
    - {label: lfu-da, value: {name: lfu-da, aging: entry}}
    - {label: pfp-da, value: {name: pfp-da, list_factor: 1, aging: entry}}
  cache.size: [100, 200, 300, 500]
published:
  - {where: {cache.replacement: pfp-da, cache.size: 100}, node: R, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 100}, node: R, metric: hit_ratio, value: 0.1902, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 100}, node: R, metric: top100_hit_ratio, value: 0.6280, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 100}, node: R, metric: top50_hit_ratio, value: 0.7553, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 100}, node: R, metric: pollution_final, value: 0.3600, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 100}, node: R, metric: hit_ratio, value: 0.1267, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 100}, node: R, metric: top100_hit_ratio, value: 0.4117, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 100}, node: R, metric: top50_hit_ratio, value: 0.5000, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 100}, node: R, metric: pollution_final, value: 0.3600, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 100}, node: R, metric: hit_ratio, value: 0.0882, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 100}, node: R, metric: top100_hit_ratio, value: 0.2872, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 100}, node: R, metric: top50_hit_ratio, value: 0.3464, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 200}, node: R, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 200}, node: R, metric: hit_ratio, value: 0.2557, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 200}, node: R, metric: top100_hit_ratio, value: 0.8002, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 200}, node: R, metric: top50_hit_ratio, value: 0.9153, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 200}, node: R, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 200}, node: R, metric: hit_ratio, value: 0.1708, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 200}, node: R, metric: top100_hit_ratio, value: 0.5283, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 200}, node: R, metric: top50_hit_ratio, value: 0.6273, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 200}, node: R, metric: pollution_final, value: 0.3700, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 200}, node: R, metric: hit_ratio, value: 0.1466, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 200}, node: R, metric: top100_hit_ratio, value: 0.4604, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 200}, node: R, metric: top50_hit_ratio, value: 0.5476, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 300}, node: R, metric: pollution_final, value: 0.1267, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 300}, node: R, metric: hit_ratio, value: 0.2932, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 300}, node: R, metric: top100_hit_ratio, value: 0.8776, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 300}, node: R, metric: top50_hit_ratio, value: 0.9796, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 300}, node: R, metric: pollution_final, value: 0.4200, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 300}, node: R, metric: hit_ratio, value: 0.2053, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 300}, node: R, metric: top100_hit_ratio, value: 0.6267, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 300}, node: R, metric: top50_hit_ratio, value: 0.7219, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 300}, node: R, metric: pollution_final, value: 0.3800, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 300}, node: R, metric: hit_ratio, value: 0.1858, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 300}, node: R, metric: top100_hit_ratio, value: 0.5646, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 300}, node: R, metric: top50_hit_ratio, value: 0.6613, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 500}, node: R, metric: pollution_final, value: 0.1240, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 500}, node: R, metric: hit_ratio, value: 0.3489, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 500}, node: R, metric: top100_hit_ratio, value: 0.9365, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: pfp-da, cache.size: 500}, node: R, metric: top50_hit_ratio, value: 0.9896, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 500}, node: R, metric: pollution_final, value: 0.3940, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 500}, node: R, metric: hit_ratio, value: 0.2584, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 500}, node: R, metric: top100_hit_ratio, value: 0.7358, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lfu-da, cache.size: 500}, node: R, metric: top50_hit_ratio, value: 0.8103, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 500}, node: R, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 500}, node: R, metric: hit_ratio, value: 0.2453, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 500}, node: R, metric: top100_hit_ratio, value: 0.7051, source: Baugh 2018 Table 2}
  - {where: {cache.replacement: lru, cache.size: 500}, node: R, metric: top50_hit_ratio, value: 0.8025, source: Baugh 2018 Table 2}
