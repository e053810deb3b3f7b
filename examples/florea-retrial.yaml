# Florea and Nănău's retrial queue: one server, a short buffer, and an orbit that customers leave after a few tries.
#   orbitq run examples/florea-retrial.yaml
#   orbitq sweep examples/florea-retrial.yaml --vary buffer=0:6 --out florea-retrial
name: Retrial queue with a buffer
arrivals:
  interval: { dist: exponential, rate: 0.9 }
service: { dist: exponential, mean: 1 }
buffer: 2 # the paper's d
orbit:
  retrial: { dist: exponential, rate: 0.5 }
  join: 0.8 # p
  maxRetrials: { dist: discreteUniform, min: 1, max: 3 } # NoRet, with NoMaxRet = 3
ties: arrivals-first
