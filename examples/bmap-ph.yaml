# The BMAP/PH/c retrial queue: correlated batches, phase-type service and several servers.
#   orbitq solve examples/bmap-ph.yaml
#   orbitq sweep examples/bmap-ph.yaml --vary arrivals.scale=0.5:2:0.25 --out bmap-ph
name: BMAP/PH/3 retrial queue
arrivals:
  markov: # rates from the row's phase to the column's
    - [[-3, 0.5], [0.2, -1.4]] # D0: nobody arrives
    - [[1, 0.5], [0.3, 0.5]] # D1: one customer does
    - [[0.5, 0.5], [0.2, 0.2]] # D2: two do
service:
  dist: phaseType
  initial: [0.7, 0.3] # β
  generator: [[-3, 1], [0.5, -2]] # S
servers: 3
orbit:
  retrial: { dist: exponential, rate: 0.7 }
