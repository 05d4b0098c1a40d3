duration: 6s
warmup: 1s
topology: {name: chain, routers: 2, hosts: 4}
catalog: {size: 80, reshuffle: 2s, reshuffle_share: 30%}
consumers: {rate: 50}
attackers: {count: 1, rate: 150, start: 3s}
cache: {size: 12}
sweep:
  cache:
    - {replacement: fair-share}
    - {replacement: {name: fair-share, origins: false}}
    - {replacement: {name: fair-share, history: 10}}
    - {replacement: {name: fair-share, max_requests: 50}}
    - {replacement: {name: lfu-da, aging: entry}}
    - {replacement: {name: pfp-da, aging: entry}}
    - {admission: {name: ifdd, locality: printed}}
    - {admission: {name: ifdd, entropy: printed}}
    - {admission: {name: cppc, cycle: 500ms, fit: per-name}}
