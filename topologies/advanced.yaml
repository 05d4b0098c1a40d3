# R1 - R2 - R3 - R4 - R0 - producer, with 19 hosts on R1, 2 on R2 and 2 on R4
#
#   H1..H19 -- R1 -- R2 -- R3 -- R4 -- R0 -- producer
#                    |           |
#                 H20, H21    H22, H23
#
# The Advanced topology of Baugh's dissertation, inferred from its text and tables.
#
# Links take the experiment's settings, by default 50 Mbps and 10 ms. To give one its own, write
#   - {link: [H1, R1], rate: 10Mbps, delay: 2ms}

# Attackers take the place of this router's hosts, starting with the last.
attack_at: R1

nodes:
  - {name: R1, role: router}
  - {name: R2, role: router}
  - {name: R3, role: router}
  - {name: R4, role: router}
  - {name: R0, role: router}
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
  - {name: H11, role: consumer}
  - {name: H12, role: consumer}
  - {name: H13, role: consumer}
  - {name: H14, role: consumer}
  - {name: H15, role: consumer}
  - {name: H16, role: consumer}
  - {name: H17, role: consumer}
  - {name: H18, role: consumer}
  - {name: H19, role: consumer}
  - {name: H20, role: consumer}
  - {name: H21, role: consumer}
  - {name: H22, role: consumer}
  - {name: H23, role: consumer}
  - {name: producer, role: producer}

links:
  - link: [R2, R1]
  - link: [R3, R2]
  - link: [R4, R3]
  - link: [R0, R4]
  - link: [H1, R1]
  - link: [H2, R1]
  - link: [H3, R1]
  - link: [H4, R1]
  - link: [H5, R1]
  - link: [H6, R1]
  - link: [H7, R1]
  - link: [H8, R1]
  - link: [H9, R1]
  - link: [H10, R1]
  - link: [H11, R1]
  - link: [H12, R1]
  - link: [H13, R1]
  - link: [H14, R1]
  - link: [H15, R1]
  - link: [H16, R1]
  - link: [H17, R1]
  - link: [H18, R1]
  - link: [H19, R1]
  - link: [H20, R2]
  - link: [H21, R2]
  - link: [H22, R4]
  - link: [H23, R4]
  - link: [producer, R0]
