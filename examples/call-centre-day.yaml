# A call centre's day, from 7:00 to 19:00. Times are in minutes.
#   orbitq run examples/call-centre-day.yaml --horizon 720 --window 60 --replications 500
# At the mean rate eleven agents would lose 0.5% of callers. From 10:00 to 11:00 they lose over 7%.
name: Call centre day
arrivals:
  interval: { dist: exponential, rate: 2.2 }
  profile:
    step: 60
    factors: [0.3, 0.8, 1.35, 1.65, 1.5, 1.15, 1.2, 1.3, 1.1, 0.85, 0.5, 0.3]
service: { dist: lognormal, mean: 3, cv: 0.9 }
servers: 11
buffer: 5
patience: { dist: exponential, mean: 2 }
orbit:
  retrial: { dist: exponential, mean: 10 }
  join: 0.6
  persist: 0.5
