# Figure 6 of Kuki, Bérczes, Sztrik and Kvach: the distribution of systemSize. Values are from their table 1.
name: "Kuki et al., figure 6: idle failure rate γ₀"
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
sweep:
  vary:
    breakdowns.idleRate: [0.1, 0.2, 2]
