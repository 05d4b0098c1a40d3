name: controller-starter
description: With and without controller-starter, against one attacker who repeats unpopular names
repeats: 3
duration: 20s
warmup: 5s
topology: simple # ten hosts, one router and a producer
attackers: {kind: false-locality, count: 1}
sweep:
  controller:
    - {label: none, value: null}
    - label: controller-starter
      value: {command: [python3, controller.py, --factor, "3"], window: 1s, at: routers}
