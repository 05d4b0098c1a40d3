# 10 hosts, router R and a producer
#
#   H1..H10 -- R -- producer
#
# The Simple topology of the per-face popularity papers.
#
# Links take the experiment's settings, by default 50 Mbps and 10 ms. To give one its own, write
#   - {link: [H1, R], rate: 10Mbps, delay: 2ms}

# Attackers take the place of this router's hosts, starting with the last.
attack_at: R

nodes:
  - {name: R, role: router}
  - {name: H1, role: consumer}
  - {name: H2, role: consumer}
  - {name: H3, role: consumer}
  - {name: H4, role: consumer}
  - {name: H5, role: consumer}
  - {name: H6, role: consumer}
  - {name: H7, role: consumer}
  - {name: H8, role: consumer}
  - {name: H9, role: consumer}
  - {name: H10, role: consumer}
  - {name: producer, role: producer}

links:
  - link: [H1, R]
  - link: [H2, R]
  - link: [H3, R]
  - link: [H4, R]
  - link: [H5, R]
  - link: [H6, R]
  - link: [H7, R]
  - link: [H8, R]
  - link: [H9, R]
  - link: [H10, R]
  - link: [producer, R]
