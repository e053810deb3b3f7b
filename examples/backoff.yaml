# Clients of a service with a short queue; times are in milliseconds. No exact method covers this model.
# See the tail of the delay: orbitq run examples/backoff.yaml --quantiles 0.5,0.99
name: Clients retrying with back-off
arrivals:
  interval: { dist: exponential, mean: 3 }
service: { dist: lognormal, mean: 20, cv: 1.5 }
servers: 8
buffer: 4
orbit:
  retrial: { dist: uniform, min: 0, max: 50 } # full jitter
  backoff: { factor: 2, limit: 16 } # the window doubles after each refusal, up to 800 ms
  maxRetrials: 6
  patience: 2000 # the client's deadline
