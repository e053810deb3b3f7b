# The AWS SDKs' standard retry mode, with the constants of botocore, against the spike of storm.yaml and a queue without a
# limit. Each client has its own quota of 50 retries, so more clients make a longer storm: the service recovers in about
# 45 s from one, in 2 min from ten, and not within the run from a hundred.
#   orbitq sweep examples/aws-sdk.yaml --vary orbit.budget.clients=1,10,100 --horizon 4min --window 10s --recovery-from 30s --replications 32 --out aws-sdk
#
# Where the model differs:
# - A retry costs 10 tokens after a time-out and 5 after another error. The model has one cost; here all failures are time-outs.
# - A retry that succeeds gets its cost back. Here every success adds 1, so a quota refills more slowly.
# - The adaptive mode, which also limits the rate of first attempts, is not modelled.
# - The constants differ by SDK and version. botocore has a newer set, in which the first delay is up to 50 ms and a retry
#   costs 14, or 1 s and 5 when throttled: retrial.max: 50ms, backoff.limit: 400, budget.cost: 14.
name: The AWS SDKs' standard retry mode
timeUnit: s # of the results
arrivals:
  rate: 14/s
  profile: { to: 30s, length: 10s, factor: 3 }
service: { dist: lognormal, mean: 200ms, cv: 1 }
servers: 4
buffer: unlimited
timeout: 3s # the client's read time-out, which you set
orbit:
  maxRetrials: 2 # max_attempts: 3, which counts the first
  retrial: { dist: uniform, min: 0, max: 1s } # full jitter
  backoff: { factor: 2, limit: 20 } # the window doubles, up to 20 s
  budget: { tokens: 500, cost: 10, refill: 1, clients: 10 } # the retry quota
