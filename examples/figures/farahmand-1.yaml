# Farahmand and Smith's figure 1: orbitSize (their n̄) against feedback (p), with λ = ξ = σ² = 1.
# The mean depends on the service's first two moments only; a gamma law supplies them.
name: "Farahmand and Smith, figure 1: fixed rate of repeated demands"
arrivals:
  interval: { dist: exponential, rate: 1 }
service: { dist: gamma, mean: 0.333333333333, cv: 3 }
orbit:
  retrial: { dist: exponential, rate: 1 }
  policy: each
sweep:
  scenarios:
    - { name: mean service 1/3, service.mean: 0.333333333333, service.cv: 3 }
    - { name: mean service 1/6, service.mean: 0.166666666667, service.cv: 6 }
  vary:
    feedback: "0:0.6:0.05" # stable below 2/3 and 5/6
