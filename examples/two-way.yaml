# Two-way communication: an idle operator makes outgoing calls. To callers that is a server that fails only when idle,
# so downFraction is the time spent on outgoing calls.
#   orbitq solve examples/two-way.yaml
#   orbitq sweep examples/two-way.yaml --vary breakdowns.idleRate=0:1:0.2 --out two-way
name: Incoming and outgoing calls
timeUnit: min
arrivals: { rate: 10/h }
service: { dist: erlang, k: 2, mean: 3min }
orbit:
  retrial: { dist: exponential, mean: 5min }
breakdowns:
  idleRate: 12/h # outgoing calls per hour of idleness
  repair: { dist: erlang, k: 2, mean: 2min } # the length of one
