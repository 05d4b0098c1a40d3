duration: 52s
warmup: 2s
topology: {name: tree, depth: 3, fanout: 2, hosts: 3}
producers: {at: R7}
catalog: {size: 200}
consumers: {rate: 15}
attackers: {count: 2, rate: 100, start: 32s}
cache: {size: 20}
sweep:
  cache.admission:
    - always
    - never
    - prob
    - lcd
    - probcache
    - betweenness
    - edge
    - popular
    - ifdd
    - cacheshield
    - cppc
    - {name: prob, p: 0.1}
    - {name: probcache, time_window: 3, extended: true}
    - {name: popular, window: 3s, max_names: 50}
    - {name: ifdd, window: 3s, max_names: 50, candidates: 40, cv_weight: 0.9}
    - {name: cacheshield, p: 4, q: 2, max_names: 50}
    - {name: cppc, cycle: 2s, history: 3, threshold: 0.3, idle_cycles: 1, evict: true, max_names: 50}
