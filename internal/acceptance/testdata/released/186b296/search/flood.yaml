duration: 3s
warmup: 1s
topology: {name: chain, routers: 1, hosts: 4}
links: {rate: 1Mbps, queue: 20}
catalog: {size: 200}
cache: {size: 10}
consumers: {rate: 30, lifetime: 500ms}
attackers:
  kind: interest-flooding
  groups: [{name: fast, count: 1, rate: 200}, {name: slow, count: 1, rate: 50}]
forwarding: {pit_limit: 60, guard: pushback}
