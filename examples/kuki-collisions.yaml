# Kuki, Bérczes, Sztrik and Kvach: an attempt on the busy server sends both customers to the orbit.
#   orbitq run examples/kuki-collisions.yaml
#   orbitq sweep examples/kuki-collisions.yaml --vary arrivals.sources=20:100:20 --out kuki-collisions
name: Finite source with collisions
arrivals:
  sources: 100 # N
  interval: { dist: exponential, rate: 0.01 } # λ/N
service: { dist: exponential, rate: 1 } # μ
orbit:
  retrial: { dist: exponential, rate: 0.05 } # σ/N
collisions: true
