# The same mean rate, steady or in bursts. The load is the same, and the wait is not.
#   orbitq solve examples/bursts.yaml --metrics busyFraction,blockingProbability,waitTime
#   orbitq sweep examples/bursts.yaml --out bursts
name: Bursts against Poisson arrivals
timeUnit: s
service: { dist: exponential, mean: 1s }
servers: 4
orbit:
  retrial: { dist: exponential, mean: 2s }
sweep:
  scenarios:
    - name: Poisson
      arrivals: { rate: 2/s }
    - name: short bursts # three times the mean rate for a fifth of the time
      arrivals: { bursts: { rates: [1/s, 6/s], means: [8s, 2s] } }
    - name: long bursts
      arrivals: { bursts: { rates: [1/s, 6/s], means: [80s, 20s] } }
  baseline: Poisson
