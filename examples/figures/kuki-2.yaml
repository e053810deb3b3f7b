# Figure 2 of Kuki, Bérczes, Sztrik and Kvach: the distribution of systemSize. Values are from their table 1.
name: "Kuki et al., figure 2: the three models"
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
    - { name: "reliable, no conflict", collisions: false, breakdowns.idleRate: 0, breakdowns.busyRate: 0 }
    - { name: "reliable, conflict", breakdowns.idleRate: 0, breakdowns.busyRate: 0 }
    - { name: "unreliable, conflict" }
