duration: 4s
topology: {name: chain, routers: 1, hosts: 4}
catalog: {size: 40}
cache: {size: 5}
consumers: {rate: 20}
sweep:
  consumers.trace: [null, inputs/webcachesim.tr]
  attackers:
    - {count: 1, trace: inputs/attack.csv}
    - {count: 2, start: 1s, rate: 50, trace: {file: inputs/attack.csv, time: none}}
    - {groups: [{name: mine, count: 1, start: 2s, trace: inputs/attack.csv}]}
