duration: 4s
topology: {name: grid, rows: 2, columns: 2}
catalog: {size: 60}
cache: {size: 8}
sweep:
  events:
    - []
    - [{at: 1s, link: [R1.2, R2.2], state: down}, {at: 3s, link: [R1.2, R2.2], state: up}]
    - [{at: 1s, link: [R2.2, producer], rate: 500kbps, queue: 5}]
    - [{at: 1s, link: [routers, routers], delay: 50ms, loss: 5%}]
    - [{at: 2s, restart: routers}]
