# A small call centre; times are in minutes. Callers who hang up or hear the busy tone may ring again.
# How many agents? orbitq solve examples/call-centre.yaml --vary servers=8:14:1
name: Call centre
arrivals:
  interval: { dist: exponential, rate: 2.25 }
service: { dist: exponential, mean: 4 }
servers: 10 # agents
buffer: 5 # lines on hold
patience: { dist: exponential, mean: 3 }
orbit:
  retrial: { dist: exponential, mean: 10 }
  join: 0.5 # half of them try again
  persist: 0.8 # and after another busy tone, most go on
