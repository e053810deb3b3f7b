# Beena's survey: some customers need a second phase. `orbitq solve` also splits the wait by phase.
#   orbitq run examples/survey-two-phase.yaml
#   orbitq sweep examples/survey-two-phase.yaml --vary orbit.retrial.rate=0.5,1,2,4 --out survey-two-phase
name: Two-phase service
arrivals:
  interval: { dist: exponential, rate: 0.4 }
service: { dist: erlang, k: 2, mean: 1 }
secondService:
  probability: 0.3
  time: { dist: exponential, rate: 0.5 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
