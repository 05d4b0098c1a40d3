# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Tables 6 and 7.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
# The text states s = 0.8. The value 0.75 is inferred from the tables, which it fits better.
# Table 6 gives LRU a pollution of 11.64% at R1 under 1,200/s, which is impossible with 100 slots.
# It is kept as printed.
description: PFP dissertation, attack rates on five routers (Tables 6 and 7)
repeats: 3
duration: 20s
topology: advanced
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 1}
cache:
  size: 100
sweep:
  consumers.zipf.s:
    - {label: 0.8 (stated), value: 0.8}
    - {label: 0.75 (inferred), value: 0.75}
  cache.replacement:
    - lru
    - {label: lfu-da, value: {name: lfu-da, aging: entry}}
    - {label: pfp-da, value: {name: pfp-da, list_factor: 1, aging: entry}}
  attackers.rate: [360, 720, 960, 1200]
published:
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R0, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R1, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R2, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R3, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R4, metric: pollution_final, value: 0.0300, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R0, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R1, metric: pollution_final, value: 0.1200, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R2, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R3, metric: pollution_final, value: 0.1200, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R4, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R0, metric: pollution_final, value: 0.1100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R1, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R2, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R3, metric: pollution_final, value: 0.1200, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R4, metric: pollution_final, value: 0.1000, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R0, metric: pollution_final, value: 0.1800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R2, metric: pollution_final, value: 0.2300, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R3, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R4, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R0, metric: pollution_final, value: 0.1700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: pollution_final, value: 0.2200, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R2, metric: pollution_final, value: 0.1700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R3, metric: pollution_final, value: 0.2200, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R4, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R0, metric: pollution_final, value: 0.1800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: pollution_final, value: 0.1800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R2, metric: pollution_final, value: 0.1700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R3, metric: pollution_final, value: 0.1900, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R4, metric: pollution_final, value: 0.1700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R0, metric: pollution_final, value: 0.2100, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R2, metric: pollution_final, value: 0.1300, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R3, metric: pollution_final, value: 0.1800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R4, metric: pollution_final, value: 0.0700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R0, metric: pollution_final, value: 0.2200, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: pollution_final, value: 0.2700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R2, metric: pollution_final, value: 0.2500, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R3, metric: pollution_final, value: 0.2500, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R4, metric: pollution_final, value: 0.1900, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R0, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: pollution_final, value: 0.2800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R2, metric: pollution_final, value: 0.1900, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R3, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R4, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R0, metric: pollution_final, value: 0.2600, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R1, metric: pollution_final, value: 0.0800, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R2, metric: pollution_final, value: 0.2600, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R3, metric: pollution_final, value: 0.2400, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R4, metric: pollution_final, value: 0.0700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R0, metric: pollution_final, value: 0.2700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R1, metric: pollution_final, value: 0.2900, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R2, metric: pollution_final, value: 0.2500, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R3, metric: pollution_final, value: 0.2700, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R4, metric: pollution_final, value: 0.2300, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R0, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R1, metric: pollution_final, value: 0.1164, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R2, metric: pollution_final, value: 0.2000, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R3, metric: pollution_final, value: 0.1900, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R4, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 6}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R0, metric: hit_ratio, value: 0.0063, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R1, metric: hit_ratio, value: 0.1660, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R2, metric: hit_ratio, value: 0.0522, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R3, metric: hit_ratio, value: 0.0158, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R4, metric: hit_ratio, value: 0.0257, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R1, metric: top100_hit_ratio, value: 0.6675, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 360}, node: R1, metric: top50_hit_ratio, value: 0.8049, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R0, metric: hit_ratio, value: 0.0004, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R1, metric: hit_ratio, value: 0.1258, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R2, metric: hit_ratio, value: 0.0275, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R3, metric: hit_ratio, value: 0.0038, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R4, metric: hit_ratio, value: 0.0218, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R1, metric: top100_hit_ratio, value: 0.5025, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 360}, node: R1, metric: top50_hit_ratio, value: 0.6200, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R1, metric: hit_ratio, value: 0.0746, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R2, metric: hit_ratio, value: 0.0123, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R3, metric: hit_ratio, value: 0.0006, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R4, metric: hit_ratio, value: 0.0123, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R1, metric: top100_hit_ratio, value: 0.2818, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 360}, node: R1, metric: top50_hit_ratio, value: 0.3455, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R0, metric: hit_ratio, value: 0.0055, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: hit_ratio, value: 0.1678, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R2, metric: hit_ratio, value: 0.0497, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R3, metric: hit_ratio, value: 0.0156, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R4, metric: hit_ratio, value: 0.0252, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: top100_hit_ratio, value: 0.6717, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: top50_hit_ratio, value: 0.8107, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R0, metric: hit_ratio, value: 0.0001, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: hit_ratio, value: 0.1078, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R2, metric: hit_ratio, value: 0.0219, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R3, metric: hit_ratio, value: 0.0058, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R4, metric: hit_ratio, value: 0.0235, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: top100_hit_ratio, value: 0.4261, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: top50_hit_ratio, value: 0.5334, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: hit_ratio, value: 0.0689, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R2, metric: hit_ratio, value: 0.0120, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R3, metric: hit_ratio, value: 0.0005, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R4, metric: hit_ratio, value: 0.0119, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: top100_hit_ratio, value: 0.2605, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: top50_hit_ratio, value: 0.3198, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R0, metric: hit_ratio, value: 0.0058, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: hit_ratio, value: 0.1684, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R2, metric: hit_ratio, value: 0.0498, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R3, metric: hit_ratio, value: 0.0151, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R4, metric: hit_ratio, value: 0.0244, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: top100_hit_ratio, value: 0.6718, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: top50_hit_ratio, value: 0.8102, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R0, metric: hit_ratio, value: 0.0002, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: hit_ratio, value: 0.1080, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R2, metric: hit_ratio, value: 0.0201, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R3, metric: hit_ratio, value: 0.0029, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R4, metric: hit_ratio, value: 0.0182, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: top100_hit_ratio, value: 0.4254, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: top50_hit_ratio, value: 0.5283, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: hit_ratio, value: 0.0658, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R2, metric: hit_ratio, value: 0.0120, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R3, metric: hit_ratio, value: 0.0006, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R4, metric: hit_ratio, value: 0.0115, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: top100_hit_ratio, value: 0.2494, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: top50_hit_ratio, value: 0.3067, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R0, metric: hit_ratio, value: 0.0058, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R1, metric: hit_ratio, value: 0.1687, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R2, metric: hit_ratio, value: 0.0488, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R3, metric: hit_ratio, value: 0.0149, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R4, metric: hit_ratio, value: 0.0248, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R1, metric: top100_hit_ratio, value: 0.6698, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: pfp-da, attackers.rate: 1200}, node: R1, metric: top50_hit_ratio, value: 0.8065, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R0, metric: hit_ratio, value: 0.0015, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R1, metric: hit_ratio, value: 0.1164, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R2, metric: hit_ratio, value: 0.0245, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R3, metric: hit_ratio, value: 0.0033, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R4, metric: hit_ratio, value: 0.0232, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R1, metric: top100_hit_ratio, value: 0.4622, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lfu-da, attackers.rate: 1200}, node: R1, metric: top50_hit_ratio, value: 0.5857, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R1, metric: hit_ratio, value: 0.0641, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R2, metric: hit_ratio, value: 0.0118, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R3, metric: hit_ratio, value: 0.0006, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R4, metric: hit_ratio, value: 0.0114, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R1, metric: top100_hit_ratio, value: 0.2436, source: Baugh 2018 Table 7}
  - {where: {cache.replacement: lru, attackers.rate: 1200}, node: R1, metric: top50_hit_ratio, value: 0.2995, source: Baugh 2018 Table 7}
