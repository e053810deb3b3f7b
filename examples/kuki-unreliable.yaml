# Kuki, Bérczes, Sztrik and Kvach: collisions, and a server that breaks down when idle or busy.
#   orbitq run examples/kuki-unreliable.yaml
#   orbitq sweep examples/kuki-unreliable.yaml --vary breakdowns.busyRate=0:0.4:0.1 --out kuki-unreliable
name: Finite source with collisions and breakdowns
arrivals:
  sources: 100 # N
  interval: { dist: exponential, rate: 0.01 } # λ/N
service: { dist: exponential, rate: 1 } # μ
orbit:
  retrial: { dist: exponential, rate: 0.05 } # σ/N
collisions: true
breakdowns:
  idleRate: 0.1 # γ₀
  busyRate: 0.1 # γ₁
  repair: { dist: exponential, rate: 1 } # γ₂
