duration: trace
topology: {name: chain, routers: 1, hosts: 3}
cache: {size: 5}
sweep:
  consumers.trace:
    - inputs/access.log.gz
    - {file: inputs/access.log.gz, format: clf, methods: all, reorder: 10s}
    - inputs/squid.log.xz
    - inputs/youtube.dat
    - inputs/wikibench.txt
    - inputs/twitter.csv.zst
    - inputs/webcachesim.tr
    - {file: inputs/blocks.csv, header: true, name: lbn, time: 1, client: disk, time_unit: ms, resolution: 100ms}
    - {file: inputs/blocks.csv, name: lbn, time: none, client: none}
    - {file: inputs/urls.txt, format: list}
