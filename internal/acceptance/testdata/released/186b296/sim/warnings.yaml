description: Lost requests, forged hits, and settings that get a warning before the run
duration: 3s
repeats: 2
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
consumers: {rate: 60}
cache: {size: 8, admission: probcache, overrides: [{at: R2, size: 20}]}
forwarding: {routes: multipath}
sweep:
  links: [{}, {loss: 5%}, {rate: 500kbps, queue: 5}]
  producers.forge: [0%, 30%]
