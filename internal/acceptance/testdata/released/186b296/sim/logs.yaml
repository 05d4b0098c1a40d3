duration: 3s
warmup: 1s
repeats: 2
topology: {name: chain, routers: 2, hosts: 4}
links: {loss: 1%}
catalog: {size: 60}
cache: {size: 8}
consumers: {rate: 20, lifetime: 500ms}
attackers:
  rate: 30
  start: 1s
  groups:
    - {name: polluter, count: 1, kind: colluding}
    - {name: flooder, count: 1, kind: interest-flooding}
record: {faces: 700ms, requests: true, cache: 1s}
