duration: 4s
topology: {name: chain, routers: 2, hosts: 3}
catalog: {size: 60}
cache: {size: 8}
producers: {forge: 10%}
sweep:
  consumers:
    - {}
    - {count: 5}
    - {at: R2}
    - {rate: 40.5}
    - {arrivals: constant}
    - {zipf: {s: 1.2}}
    - {zipf: {q: 5}}
    - {regions: {count: 3, share: 50%}}
    - {lifetime: 50ms}
    - {retries: 0}
