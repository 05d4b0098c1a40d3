graph [
  node [ id 0 label "Oslo" lat 59.91 lon 10.75 ]
  node [ id 1 label "Bergen" lat 60.39 lon 5.32 ]
  node [ id 2 label "Trondheim" lat 63.43 lon 10.40 ]
  edge [ source 0 target 1 rate_mbps 100 ]
  edge [ source 0 target 2 length_km 500 ]
]
