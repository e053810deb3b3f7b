# Kuki, Bérczes, Sztrik and Kvach: an attempt on the busy server sends both customers to the orbit.
name: Finite source with collisions
arrivals:
  sources: 100 # N
  interval: { dist: exponential, rate: 0.01 } # λ/N
service: { dist: exponential, rate: 1 } # μ
orbit:
  retrial: { dist: exponential, rate: 0.05 } # σ/N
collisions: true
