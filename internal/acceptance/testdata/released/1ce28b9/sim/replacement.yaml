duration: 32s
warmup: 2s
topology: {name: tree, depth: 2, fanout: 2, hosts: 3}
catalog: {size: 200}
consumers: {rate: 25}
attackers: {count: 1, rate: 100, start: 5s}
cache: {size: 20}
sweep:
  cache.replacement:
    - lru
    - fifo
    - random
    - lfu
    - lfu-da
    - pfp
    - pfp-da
    - slru
    - arc
    - sieve
    - s3-fifo
    - w-tinylfu
    - oracle
    - {name: pfp, beta: 0.1}
    - {name: pfp-da, beta: 0.1, list_factor: 4}
    - {name: slru, protected: 0.5}
    - {name: s3-fifo, small: 0.3, promote_hits: 1}
    - {name: w-tinylfu, window: 0.3}
