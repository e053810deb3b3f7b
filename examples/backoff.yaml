# Clients of a service with a short queue. The quantiles show the tail of the delay; no exact method covers this model.
#   orbitq run examples/backoff.yaml --quantiles 50%,99%
#   orbitq sweep examples/backoff.yaml --vary orbit.maxRetrials=1:6 --quantiles 99% --out backoff
name: Clients retrying with back-off
timeUnit: ms # of the results
arrivals:
  interval: { dist: exponential, mean: 3ms }
service: { dist: lognormal, mean: 20ms, cv: 1.5 } # cv is the standard deviation over the mean
servers: 8
buffer: 4 # a request that finds these places taken is refused
orbit: # the clients who will retry
  retrial: { dist: uniform, min: 0, max: 50ms } # full jitter
  backoff: { factor: 2, limit: 16 } # the window doubles after each refusal, up to 800 ms
  maxRetrials: 6
  patience: 2s # the client's deadline
