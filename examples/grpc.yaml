# gRPC's retry policy and throttling, with the sample values of its proposal A6, "gRPC Retry Design", against a server that
# sheds load and slows down for 20 s. Throttling keeps the offered attempts near the usual 140 a second; without it they
# triple. Goodput in the slowdown is about the same either way.
#   orbitq sweep examples/grpc.yaml --horizon 1min --window 2s --recovery-from 40s --quantiles 95% --replications 32 --out grpc
#
# Where the model differs:
# - gRPC has one deadline for all the attempts of a call, so there is no `timeout` here, which would be retried.
#   `orbit.patience` stands in for it, but runs from the first refusal and ends only a wait between attempts.
# - Every refusal counts as a status that may be retried, such as UNAVAILABLE.
# - There is no hedging, server pushback or transparent retry.
# - The jitter is 20% either way. An earlier text of A6 drew the delay from 0 up to the back-off: min: 0, max: 100ms.
name: gRPC retries and throttling
timeUnit: s # of the results
arrivals: { rate: 140/s }
service: { dist: lognormal, mean: 20ms, cv: 1 }
serviceProfile: { to: 40s, length: 20s, factor: 3 } # three times as slow from 20 s to 40 s
servers: 4
buffer: 20 # a request that finds these places taken is refused
orbit:
  maxRetrials: 3 # maxAttempts: 4, which counts the first
  retrial: { dist: uniform, min: 80ms, max: 120ms } # initialBackoff: 0.1s
  backoff: { factor: 2, limit: 10 } # backoffMultiplier: 2, and maxBackoff: 1s over initialBackoff
  budget: { kind: grpc, maxTokens: 10, tokenRatio: 0.1, clients: 10 } # retryThrottling; each client counts its own tokens
  patience: 2s # the deadline
sweep:
  scenarios:
    - name: throttled
    - name: not throttled
      orbit.budget: null
