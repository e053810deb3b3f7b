# A small call centre. Callers who hang up or hear the busy tone may ring again. How many agents does it need?
#   orbitq run examples/call-centre.yaml
#   orbitq sweep examples/call-centre.yaml --vary servers=8:14 --out call-centre
#   orbitq search examples/call-centre.yaml --least servers=1:50 --require 'lossProbability<=1%'
name: Call centre
timeUnit: min # of the results, and of any time written without a unit
arrivals:
  rate: 135/h # at random
service: { dist: exponential, mean: 4min } # the length of a call
servers: 10 # agents
buffer: 5 # lines on hold
patience: { dist: exponential, mean: 3min } # on hold, before hanging up
orbit: # the callers who mean to ring again
  retrial: { dist: exponential, mean: 10min } # after this long
  join: 50% # of those who fail the first time
  persist: 80% # of those who hear another busy tone
  limits: stay # who hangs up on a redial starts afresh; with "customer" that counts as failing again
