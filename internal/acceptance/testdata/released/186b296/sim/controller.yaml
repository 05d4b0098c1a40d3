duration: 3s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
consumers: {rate: 60}
attackers: {count: 1, rate: 200}
controller:
  # It restricts the attacker's face after every other question.
  command: >-
    while read -r question; do echo '{"faces": [{"node": "R1", "face": 2, "accept": 0.5, "cache": 0.2, "flag": true}]}';
    read -r question && echo '{}'; done
  directory: /
  at: R1
  timeout: 5min
sweep:
  controller.window: [250ms, 1s]
