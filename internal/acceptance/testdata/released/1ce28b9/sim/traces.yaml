duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
cache: {size: 8}
sweep:
  consumers.trace: [inputs/timed.csv, inputs/names.txt]
  attackers.count: [0, 1]
