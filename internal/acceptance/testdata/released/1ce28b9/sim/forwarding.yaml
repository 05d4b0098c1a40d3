duration: 4s
topology: {name: chain, routers: 2, hosts: 4}
catalog: {size: 60}
cache: {size: 8}
attackers: {count: 1, rate: 200}
sweep:
  attackers.kind: [local-poisoning, interest-flooding]
  forwarding: [{}, {aggregation: nfd}, {pit_limit: 50}, {face_check: true}]
