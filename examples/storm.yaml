# A service at 70% load gets ten bad seconds, and does not recover. Once the wait passes the time-out, the workers serve
# only requests whose clients have left, and those clients' retries keep the queue full: goodput stays at 0.
#   orbitq run examples/storm.yaml --horizon 90s --window 5s --recovery-from 30s --quantiles 95% --replications 100 --out storm
# The sweep maps how much load, and how long a spike, the service does recover from.
#   orbitq sweep examples/storm.yaml --vary arrivals.rate=8:16:2 --vary arrivals.profile.length=2s:10s:2s --horizon 90s --recovery-from 30s --replications 50 --out map
name: A retry storm
timeUnit: s # of the results
arrivals:
  rate: 14/s
  profile: { to: 30s, length: 10s, factor: 3 } # three times the traffic from 20 s to 30 s
service: { dist: lognormal, mean: 200ms, cv: 1 } # cv is the standard deviation over the mean
servers: 4 # workers; together they can do 20 requests a second
buffer: 100 # a request that finds these places taken is refused
timeout: 3s # the client stops waiting, but the server still does the work
orbit: # the clients who will retry
  retrial: { dist: uniform, min: 0, max: 200ms }
  maxRetrials: 2
