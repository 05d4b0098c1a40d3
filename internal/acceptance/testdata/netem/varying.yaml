description: Jitter in one direction, whose long delay falls half way, with more packets in flight than its queue holds
duration: 4s
time_scale: 4
topology:
  nodes: [{name: C, role: consumer}, {name: R}, {name: P, role: producer}]
  links: [{link: [C, R]}, {link: [R, P]}]
links:
  overrides: [{from: P, to: R, delay: 300ms, jitter: 10ms, queue: 10}]
catalog: {size: 1000000000}
cache: {size: 0}
consumers: {rate: 100, arrivals: constant, zipf: {s: 0}}
record: {requests: true}
events:
  - {at: 2s, from: P, to: R, delay: 20ms}
