# Beena's survey: a second class waits in a queue of its own and is served before the orbit gets a chance.
#   orbitq run examples/survey-priority.yaml
#   orbitq sweep examples/survey-priority.yaml --vary orbit.retrial.rate=0.5,1,2,4 --out survey-priority
name: Priority subscribers
arrivals:
  interval: { dist: exponential, rate: 0.4 }
service: { dist: erlang, k: 2, mean: 1 }
priority:
  interval: { dist: exponential, rate: 0.4 }
  service: { dist: exponential, rate: 2 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
