# The map has 72 hosts and one producer, whose link would saturate at the default rates. These are a
# sixth of the defaults, so an attacker is still six times as fast as a consumer.
description: Three replacement policies under false locality, with 72 hosts on the map of an ISP
duration: 20s
topology: rocketfuel:1755
consumers: {rate: 20}
attackers: {rate: 120}
sweep:
  cache.replacement: [lru, lfu-da, pfp-da]
  attackers.count: [0, 10%, 50%]
