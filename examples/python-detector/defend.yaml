# The network, the seed and the rates are not those of the training data.
# run.py adds a sweep over the controller, whose command depends on the Python in use.
description: A learned detector against cache pollution
seed: 2
duration: 20s
warmup: 8s
topology: {name: chain, routers: 2, hosts: 10}
consumers: {rate: 50}
attackers: {count: 2, rate: 250, start: 4s}
sweep:
  attackers:
    - {label: none, value: {rate: 0}}
    - {label: false-locality, value: {kind: false-locality}}
    - {label: disruption, value: {kind: locality-disruption}}
    - {label: disruption-weak, value: {kind: locality-disruption, rate: 50}}
