duration: 2s
topology: {name: chain, routers: 1, hosts: 1}
links: {delay: 50ms}
catalog: {size: 20}
consumers: {rate: 20}
record: {faces: 1s}
external:
  # One Interest for /ndnlab/p0/19.
  - name: eve
    router: R1
    role: attacker
    directory: /
    command: [bash, -c, 'printf "\x05\x18\x07\x10\x08\x06ndnlab\x08\x02p0\x08\x0219\x0a\x04abcd" | dd bs=26 iflag=fullblock >/dev/udp/$NDNLAB_ROUTER_ADDR/6363']
