graph [
  directed 0
  node [ id 0 label "west" host_bandwidth_up "18 Mbit" host_bandwidth_down "140 Mbit" ]
  node [ id 1 label "east" host_bandwidth_up "1 Gbit" host_bandwidth_down "1 Gbit" ]
  edge [ source 0 target 1 latency "15 ms" jitter "2 ms" packet_loss 0.1 ]
]
