# A call centre's day, from 7:00 to 19:00.
# At the mean rate eleven agents would lose 0.5% of callers. From 10:00 to 11:00 they lose over 7%.
#   orbitq run examples/call-centre-day.yaml --horizon 12h --window 1h --replications 500
#   orbitq sweep examples/call-centre-day.yaml --vary servers=11:14 --horizon 12h --window 1h --out call-centre-day
#   orbitq staff examples/call-centre-day.yaml --horizon 12h --window 1h --start 7:00 --require 'lossProbability<=2%'
name: Call centre day
timeUnit: min # of the results
arrivals:
  rate: 132/h # the day's mean
  profile: # a factor on that rate for each hour
    step: 1h
    factors: [0.3, 0.8, 1.35, 1.65, 1.5, 1.15, 1.2, 1.3, 1.1, 0.85, 0.5, 0.3]
service: { dist: lognormal, mean: 3min, cv: 0.9 } # cv is the standard deviation over the mean
servers: 11 # agents
buffer: 5 # lines on hold
patience: { dist: exponential, mean: 2min } # on hold, before hanging up
orbit: # the callers who mean to ring again
  retrial: { dist: exponential, mean: 10min }
  join: 60% # of those who fail the first time
  persist: 50% # of those who fail again
  limits: customer # hanging up on a redial counts as failing again
