duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
sweep:
  links:
    - {}
    - {rate: 1Mbps}
    - {rate: 1Mbps, queue: 5}
    - {delay: 3ms}
    - {loss: 5%}
    - label: overrides
      value:
        overrides:
          - {link: [R1, R2], rate: 1Mbps, queue: 10}
          - {link: ["H*", routers], delay: 2ms, loss: 1%}
