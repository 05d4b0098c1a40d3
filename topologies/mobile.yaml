# 2 hosts, enodeb - pgw - router - producer, and a name mapping server on pgw
#
#   H1, H2 -- enodeb -- pgw -- router -- producer
#                        |
#                      mapper
#
# The cellular network of the CPPC paper. pgw asks mapper where each content is.
#
# Links take the experiment's settings, by default 50 Mbps and 10 ms. To give one its own, write
#   - {link: [H1, enodeb], rate: 10Mbps, delay: 2ms}

# Attackers take the place of this router's hosts, starting with the last.
attack_at: enodeb

nodes:
  - {name: enodeb, role: router}
  - {name: pgw, role: router}
  - {name: router, role: router}
  - {name: H1, role: consumer}
  - {name: H2, role: consumer}
  - {name: producer, role: producer}
  - {name: mapper, role: mapper}

links:
  - link: [pgw, enodeb]
  - link: [router, pgw]
  - link: [H1, enodeb]
  - link: [H2, enodeb]
  - link: [producer, router]
  - link: [mapper, pgw]
