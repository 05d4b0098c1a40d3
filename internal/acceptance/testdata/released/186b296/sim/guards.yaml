duration: 5s
topology: {name: tree, depth: 2, fanout: 2, hosts: 2}
links: {rate: 2Mbps}
catalog: {size: 60}
cache: {size: 8}
consumers: {rate: 40}
attackers: {count: 1, kind: interest-flooding, rate: 300, start: 1s, lifetime: 500ms}
forwarding: {pit_limit: 140}
sweep:
  forwarding:
    - {guard: none}
    - {guard: token-bucket}
    - {guard: satisfaction}
    - {guard: pushback}
    - {guard: poseidon}
    - {guard: {name: token-bucket, delay: 100ms, data_size: 1500, wait: 20ms, refuse: nack}}
    - guard: {name: satisfaction, period: 200ms, forwarded_window: 2s, expired_window: 1s, threshold: 0.2, draws: 2}
    - guard: {name: pushback, period: 200ms, forwarded_window: 2s, expired_window: 1s, enforce: false}
    - guard: {name: poseidon, period: 200ms, ratio: 2, pit_share: 0.3, pit_size: 200, decrease: 0.8, increase: 0.5, refuse: nack}
      pit_limit: 0
    - {guard: token-bucket, overrides: [{at: edge, guard: pushback}]}
