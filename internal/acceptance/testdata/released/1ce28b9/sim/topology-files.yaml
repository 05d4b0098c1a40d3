duration: 2s
catalog: {size: 60}
consumers: {rate: 30}
cache: {size: 8}
sweep:
  topology:
    - {file: inputs/annotated.txt}
    - inputs/edges.csv
    - inputs/latencies.intra
    - inputs/map.cch
    - inputs/mini.conf
    - inputs/zoo.graphml
