# Baugh, Enhancing Cache Robustness in Named Data Networks (dissertation, 2018), Tables 11 and 12.
# It gives no run length: 20 s with constant arrivals and no warm-up is our choice.
# aging: entry is inferred from the tables and Equation 5, which sets a key as the object enters.
# The text states s = 0.8. The value 0.75 is inferred from the tables, which it fits better.
description: PFP dissertation, rates of three attackers on five routers (Tables 11 and 12)
repeats: 3
duration: 20s
topology: advanced
consumers: {rate: 120, arrivals: constant}
attackers: {kind: false-locality, count: 3}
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
  attackers.rate: [720, 840, 960]
published:
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R0, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: pollution_final, value: 0.3000, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R2, metric: pollution_final, value: 0.2500, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R3, metric: pollution_final, value: 0.2500, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R4, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R0, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: pollution_final, value: 0.4600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R2, metric: pollution_final, value: 0.3700, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R3, metric: pollution_final, value: 0.4200, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R4, metric: pollution_final, value: 0.3400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R0, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: pollution_final, value: 0.3200, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R2, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R3, metric: pollution_final, value: 0.1700, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R4, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R0, metric: pollution_final, value: 0.4000, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R1, metric: pollution_final, value: 0.2900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R2, metric: pollution_final, value: 0.2600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R3, metric: pollution_final, value: 0.2800, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R4, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R0, metric: pollution_final, value: 0.4100, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R1, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R2, metric: pollution_final, value: 0.4400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R3, metric: pollution_final, value: 0.4400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R4, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R0, metric: pollution_final, value: 0.1700, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R1, metric: pollution_final, value: 0.3300, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R2, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R3, metric: pollution_final, value: 0.1400, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R4, metric: pollution_final, value: 0.1300, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R0, metric: pollution_final, value: 0.4200, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: pollution_final, value: 0.2600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R2, metric: pollution_final, value: 0.2600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R3, metric: pollution_final, value: 0.2800, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R4, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R0, metric: pollution_final, value: 0.3900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: pollution_final, value: 0.3500, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R2, metric: pollution_final, value: 0.4200, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R3, metric: pollution_final, value: 0.4500, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R4, metric: pollution_final, value: 0.3800, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R0, metric: pollution_final, value: 0.1900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: pollution_final, value: 0.2900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R2, metric: pollution_final, value: 0.1900, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R3, metric: pollution_final, value: 0.1500, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R4, metric: pollution_final, value: 0.1600, source: Baugh 2018 Table 11}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R0, metric: hit_ratio, value: 0.0054, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: hit_ratio, value: 0.1613, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R2, metric: hit_ratio, value: 0.0437, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R3, metric: hit_ratio, value: 0.0099, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R4, metric: hit_ratio, value: 0.0283, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: top100_hit_ratio, value: 0.6487, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 720}, node: R1, metric: top50_hit_ratio, value: 0.7922, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: hit_ratio, value: 0.0925, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R2, metric: hit_ratio, value: 0.0204, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R3, metric: hit_ratio, value: 0.0076, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R4, metric: hit_ratio, value: 0.0220, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: top100_hit_ratio, value: 0.3644, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 720}, node: R1, metric: top50_hit_ratio, value: 0.4502, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: hit_ratio, value: 0.0654, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R2, metric: hit_ratio, value: 0.0142, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R3, metric: hit_ratio, value: 0.0008, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R4, metric: hit_ratio, value: 0.0127, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: top100_hit_ratio, value: 0.2467, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 720}, node: R1, metric: top50_hit_ratio, value: 0.3050, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R0, metric: hit_ratio, value: 0.0058, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R1, metric: hit_ratio, value: 0.1638, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R2, metric: hit_ratio, value: 0.0431, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R3, metric: hit_ratio, value: 0.0087, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R4, metric: hit_ratio, value: 0.0282, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R1, metric: top100_hit_ratio, value: 0.6565, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 840}, node: R1, metric: top50_hit_ratio, value: 0.7983, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R1, metric: hit_ratio, value: 0.0977, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R2, metric: hit_ratio, value: 0.0148, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R3, metric: hit_ratio, value: 0.0028, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R4, metric: hit_ratio, value: 0.0167, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R1, metric: top100_hit_ratio, value: 0.3821, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 840}, node: R1, metric: top50_hit_ratio, value: 0.4803, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R1, metric: hit_ratio, value: 0.0628, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R2, metric: hit_ratio, value: 0.0146, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R3, metric: hit_ratio, value: 0.0008, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R4, metric: hit_ratio, value: 0.0126, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R1, metric: top100_hit_ratio, value: 0.2380, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 840}, node: R1, metric: top50_hit_ratio, value: 0.2937, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R0, metric: hit_ratio, value: 0.0066, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: hit_ratio, value: 0.1644, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R2, metric: hit_ratio, value: 0.0434, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R3, metric: hit_ratio, value: 0.0088, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R4, metric: hit_ratio, value: 0.0278, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: top100_hit_ratio, value: 0.6581, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: pfp-da, attackers.rate: 960}, node: R1, metric: top50_hit_ratio, value: 0.7992, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R0, metric: hit_ratio, value: 0.0002, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: hit_ratio, value: 0.0927, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R2, metric: hit_ratio, value: 0.0232, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R3, metric: hit_ratio, value: 0.0064, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R4, metric: hit_ratio, value: 0.0187, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: top100_hit_ratio, value: 0.3613, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lfu-da, attackers.rate: 960}, node: R1, metric: top50_hit_ratio, value: 0.4433, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R0, metric: hit_ratio, value: 0.0000, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: hit_ratio, value: 0.0619, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R2, metric: hit_ratio, value: 0.0145, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R3, metric: hit_ratio, value: 0.0008, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R4, metric: hit_ratio, value: 0.0127, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: top100_hit_ratio, value: 0.2346, source: Baugh 2018 Table 12}
  - {where: {cache.replacement: lru, attackers.rate: 960}, node: R1, metric: top50_hit_ratio, value: 0.2898, source: Baugh 2018 Table 12}
