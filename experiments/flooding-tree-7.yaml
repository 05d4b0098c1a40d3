# The flooding paper (Afanasyev and others, 2013), Figure 7: the first minute of an attack from 7 of
# the 16 leaves, which each repeat draws anew. The 9 honest hosts together ask for 888 contents a
# second, 80% of what the link to the producer carries. A million contents without caches stand for
# names that are all new. The two minutes before the attack, four windows of the averages, are our choice.
#
# Each leaf is a router with its host on a link that takes no time. The first three settings follow the
# paper's text, where an attacker's own machine runs no guard. Those named -2012 follow the authors'
# simulation: docs/reproduction.md has the differences. A published value is the median over hosts
# and runs, read from the box plot.
#
# satisfaction needs both a guard on every leaf and draws: 2. It satisfies 58% with only the first,
# and 16% with only the second:
#   --set repeats=1 --set 'sweep.forwarding=[{guard: {name: satisfaction, delay: 80ms}},
#     {guard: {name: satisfaction, delay: 80ms, draws: 2}, overrides: [{at: leaf, guard: none}]}]'
description: Flooding paper, three guards on its tree against 7 attackers (Figure 7)
repeats: 10
duration: 3m
warmup: 2m
topology: flooding-tree
links:
  overrides: [{link: ["H*", leaf], rate: 10Gbps, delay: 0s}]
catalog: {size: 1000000, payload: 1100}
consumers:
  at: leaf
  rate: 98.7
  arrivals: constant
  zipf: {s: 0}
  lifetime: 1s
attackers: {kind: interest-flooding, count: 7, rate: 10900, start: 2m}
cache: {size: 0}
sweep:
  forwarding:
    - {label: token-bucket, value: {guard: {name: token-bucket, delay: 80ms}, overrides: &open [{at: leaf, guard: none}]}}
    - {label: satisfaction, value: {guard: {name: satisfaction, delay: 80ms}, overrides: *open}}
    - {label: pushback, value: {guard: {name: pushback, delay: 80ms}, overrides: *open}}
    - {label: token-bucket-2012, value: {guard: {name: token-bucket, delay: 80ms}}}
    - {label: satisfaction-2012, value: {guard: {name: satisfaction, delay: 80ms, draws: 2}}}
    - {label: pushback-2012, value: {guard: {name: pushback, delay: 80ms, enforce: false}}}
published:
  - {where: {forwarding: token-bucket}, metric: satisfaction, value: 0.241, source: Afanasyev 2013 Figure 7}
  - {where: {forwarding: satisfaction}, metric: satisfaction, value: 0.907, source: Afanasyev 2013 Figure 7}
  - {where: {forwarding: pushback}, metric: satisfaction, value: 0.927, source: Afanasyev 2013 Figure 7}
  - {where: {forwarding: token-bucket-2012}, metric: satisfaction, value: 0.241, source: Afanasyev 2013 Figure 7}
  - {where: {forwarding: satisfaction-2012}, metric: satisfaction, value: 0.907, source: Afanasyev 2013 Figure 7}
  - {where: {forwarding: pushback-2012}, metric: satisfaction, value: 0.927, source: Afanasyev 2013 Figure 7}
