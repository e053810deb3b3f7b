# Beena's survey: a second class waits in a queue of its own and is served before the orbit gets a chance.
name: Priority subscribers
arrivals:
  interval: { dist: exponential, rate: 0.4 }
service: { dist: erlang, k: 2, mean: 1 }
priority:
  interval: { dist: exponential, rate: 0.4 }
  service: { dist: exponential, rate: 2 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
