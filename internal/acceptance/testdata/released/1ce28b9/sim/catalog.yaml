duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
sweep:
  catalog: [{size: 60}, {size: 20}, {payload: 8000}, {reshuffle: 1s}, {freshness: 50ms}]
