# Atencia, Fortes and Sánchez: slotted time, a server that may fail to start, and general retrial times.
# Geometric arrivals and whole-numbered times make the slots; the unit of time is one slot.
#   orbitq run examples/atencia.yaml
#   orbitq sweep examples/atencia.yaml --vary arrivals.interval.p=0.05:0.25:0.05 --out atencia
name: Geo/G/1 with starting failures
arrivals:
  interval: { dist: geometric, p: 0.15 }
service: { dist: discrete, values: [1, 2, 4], weights: [0.5, 0.3, 0.2] }
feedback: 0.05 # θ
startFailure:
  probability: 0.2 # 1 − ν
  repair: { dist: discrete, values: [1, 3], weights: [0.6, 0.4] }
orbit:
  retrial: { dist: discrete, values: [0, 1, 3], weights: [0.3, 0.4, 0.3] }
  policy: seek
