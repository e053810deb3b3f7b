# Beena's survey: some customers need a second phase. `orbitq solve` also splits the wait by phase.
name: Two-phase service
arrivals:
  interval: { dist: exponential, rate: 0.4 }
service: { dist: erlang, k: 2, mean: 1 }
secondService:
  probability: 0.3
  time: { dist: exponential, rate: 0.5 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
