# Figure 8 of Kuki, Bérczes, Sztrik and Kvach: the distribution of systemSize. Values are from their table 1.
name: "Kuki et al., figure 8: failure rates γ₀ against γ₁"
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
  scenarios:
    - { name: "γ₀ = 0.1, γ₁ = 1", breakdowns.idleRate: 0.1, breakdowns.busyRate: 1 }
    - { name: "γ₀ = 1, γ₁ = 0.1", breakdowns.idleRate: 1, breakdowns.busyRate: 0.1 }
