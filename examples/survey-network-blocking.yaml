# Beena's survey: an attempt can get an engaged signal although the server is idle.
#   orbitq run examples/survey-network-blocking.yaml
#   orbitq sweep examples/survey-network-blocking.yaml --vary orbit.retrial.rate=0.5,1,2,4 --out survey-network-blocking
name: Network blocking
arrivals:
  interval: { dist: exponential, rate: 0.5 }
service: { dist: erlang, k: 2, mean: 1 }
networkBlocking: 0.25
orbit:
  retrial: { dist: exponential, rate: 0.7 }
