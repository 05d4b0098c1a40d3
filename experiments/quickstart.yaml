description: LRU and PFP-DA against one false-locality attacker, on one router
topology: simple
attackers:
  count: 1
sweep:
  cache.replacement: [lru, pfp-da]
