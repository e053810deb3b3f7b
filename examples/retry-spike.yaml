# A short spike, after which retries alone keep a service overloaded.
# A request that meets another spoils both, as when two transactions conflict, so retries waste capacity.
# Demand is ten times the usual from 400 s to 500 s. With plain retries, throughput does not come back;
# with back-off it does. For retries that waste capacity through time-outs, see storm.yaml.
#   orbitq sweep examples/retry-spike.yaml --horizon 50min --window 200s --replications 200 --out retry-spike
name: Retry spike
timeUnit: s # of the results
arrivals:
  rate: 6/min
  profile:
    step: 100s
    factors: [1, 1, 1, 1, 10, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
service: 1s
collisions: true
orbit:
  retrial: { dist: exponential, mean: 20s }
sweep:
  scenarios:
    - name: plain retries
    - name: back-off
      orbit.backoff: { factor: 2, limit: 16 }
  baseline: plain retries
