# A short spike, after which retries alone keep a service overloaded. Times are in seconds.
#   orbitq sweep examples/retry-spike.yaml --horizon 3000 --window 200 --replications 200
# A request that meets another spoils both, as when two transactions conflict, so retries waste capacity.
# Demand is ten times the usual from 400 s to 500 s. With plain retries, throughput does not come back;
# with back-off it does.
name: Retry spike
arrivals:
  interval: { dist: exponential, rate: 0.1 }
  profile:
    step: 100
    factors: [1, 1, 1, 1, 10, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
service: 1
collisions: true
orbit:
  retrial: { dist: exponential, mean: 20 }
sweep:
  scenarios:
    - name: plain retries
    - name: back-off
      orbit.backoff: { factor: 2, limit: 16 }
  baseline: plain retries
