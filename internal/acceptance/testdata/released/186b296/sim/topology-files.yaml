duration: 2s
catalog: {size: 40}
consumers: {rate: 20}
cache: {size: 8}
sweep:
  topology:
    - inputs/cities.gml
    - inputs/node-link.json
    - inputs/graph.dot
    - inputs/waxman.brite
    - inputs/sndlib.txt
    - inputs/inet.txt
    - inputs/as-rel.txt.bz2
    - {file: inputs/hosts.csv, consumers: "User*", producers: Prod1}
    - flooding-tree
