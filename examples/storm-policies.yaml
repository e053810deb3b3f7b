# The storm of storm.yaml under five policies. Back-off only delays the retries, and the service stays down.
# With a budget, LIFO or cancellation it recovers, and the last two keep up the goodput through the spike.
#   orbitq sweep examples/storm-policies.yaml --horizon 90s --window 5s --recovery-from 30s --quantiles 95% --replications 100 --out policies
name: Policies against a retry storm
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
sweep:
  scenarios:
    - name: plain retries
    - name: back-off # with full jitter: up to 2 s, then up to 4 s
      orbit.retrial.max: 2s
      orbit.backoff: { factor: 2, limit: 10 }
    - name: budget # ten retries in hand, and one more for every ten answers
      orbit.budget: { tokens: 10, refill: 0.1 }
    - name: LIFO # the newest request first
      discipline: lifo
    - name: cancellation # the server drops a request when its client times out, even in service
      timeout.cancel: all
