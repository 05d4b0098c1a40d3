duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
sweep:
  producers: [{}, {count: 2}, {at: R1}, {forge: 20%}]
