duration: 2s
catalog: {size: 60}
consumers: {rate: 30}
cache: {size: 8}
attackers: {count: 1, rate: 100}
sweep:
  topology:
    - simple
    - large-simple
    - advanced
    - mobile
    - chain
    - tree
    - grid
    - isp
    - "chain:2,4"
    - {name: tree, depth: 2, fanout: 3, hosts: 1}
    - {name: grid, rows: 2, columns: 4, hosts: 2}
    - "isp:nodes=20,seed=5"
    - label: inline
      value:
        nodes:
          - {name: alice, role: consumer}
          - {name: bob, role: consumer}
          - {name: access, role: router, group: small}
          - {name: backbone}
          - {name: origin, role: producer}
        links:
          - {link: [alice, access], delay: 2ms}
          - {link: [bob, access], loss: 5%}
          - {link: [access, backbone], rate: 300kbps, queue: 3}
          - {link: [backbone, origin]}
