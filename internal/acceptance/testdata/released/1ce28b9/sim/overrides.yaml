duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
producers: {forge: 10%}
sweep:
  cache:
    - {size: 8}
    - {size: 0}
    - {size: 30}
    - {overrides: [{at: edge, size: 0}]}
    - {overrides: [{at: core, size: 30}]}
    - {overrides: [{at: R1, replacement: fifo}]}
    - {overrides: [{at: "R*", admission: {name: prob, p: 0.2}}]}
    - {overrides: [{at: [R1, R2], verification: always}]}
