description: The quorum policy against one attacker, and against two who vote together
repeats: 3
warmup: 5s
sweep:
  cache.admission: [always, {name: quorum, faces: 2}, {name: quorum, faces: 3}]
  attackers.count: [1, 2]
