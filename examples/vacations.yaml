# A server that leaves whenever the system empties, and leaves again if it comes back to nobody.
#   orbitq solve examples/vacations.yaml
#   orbitq sweep examples/vacations.yaml --vary vacation.time.mean=1:5 --vary vacation.repeat=true,false --out vacations
name: Retrial queue with vacations
timeUnit: min
arrivals: { rate: 30/h }
service: { dist: erlang, k: 2, mean: 1min }
orbit:
  retrial: { dist: exponential, mean: 30s }
vacation:
  time: { dist: exponential, mean: 2min }
  when: empty # "always" allows one after any service
  repeat: true
