duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
producers: {forge: 10%}
sweep:
  cache.verification:
    - none
    - always
    - cbs
    - on-hit
    - {name: cbs, p: 0.5}
