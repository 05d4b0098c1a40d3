duration: 3s
warmup: 1s
topology: {name: chain, routers: 1, hosts: 4}
catalog: {size: 200}
cache: {size: 10}
consumers: {rate: 50}
attackers: {count: 2, rate: 150}
sweep:
  cache.replacement: [lru, fair-share]
