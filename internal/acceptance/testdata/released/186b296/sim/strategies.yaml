duration: 3s
topology:
  links:
    - {link: [access, near], loss: 10%}
    - {link: [near, core]}
    - {link: [access, far], delay: 13ms}
    - {link: [far, core]}
    - {link: [near, far], delay: 3ms}
producers: {at: core}
consumers: {at: access, count: 3, rate: 40}
catalog: {size: 60}
cache: {size: 8, verification: always}
forwarding: {routes: multipath, software: ndnlab}
sweep:
  forwarding:
    - {routes: shortest}
    - {strategy: best-route}
    - {strategy: multicast}
    - {strategy: random}
    - {strategy: detour, overrides: [{at: near, forge: 50%}]}
    - {overrides: [{at: near, forge: 50%}, {at: access, strategy: {name: detour, avoid: 300ms}}]}
  consumers.retransmit: [0, 2]
