duration: 4s
catalog: {size: 60}
attackers: {count: 2}
cache: {size: 8}
sweep:
  cache.admission: [quorum, {name: quorum, faces: 3, memory: 200}]
