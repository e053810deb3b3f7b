# Kuki, Bérczes, Sztrik and Kvach: N sources share a reliable server, without collisions.
#   orbitq run examples/kuki-reliable.yaml
#   orbitq sweep examples/kuki-reliable.yaml --vary arrivals.sources=20:100:20 --out kuki-reliable
name: Finite source
arrivals:
  sources: 100 # N
  interval: { dist: exponential, rate: 0.01 } # λ/N
service: { dist: exponential, rate: 1 } # μ
orbit:
  retrial: { dist: exponential, rate: 0.05 } # σ/N
