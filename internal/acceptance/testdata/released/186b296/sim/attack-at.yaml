duration: 2s
topology:
  attack_at: B
  links: [{link: [H1, A]}, {link: [H2, B]}, {link: [H3, B]}, {link: [H4, A]}, {link: [A, B]}, {link: [A, P]}]
  consumers: H*
  producers: P
catalog: {size: 40}
cache: {size: 8}
consumers: {rate: 30}
attackers: {count: 1, rate: 100}
