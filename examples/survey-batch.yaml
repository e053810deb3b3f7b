# Beena's survey: customers come in groups. At most one of a group is served at once; the others join the orbit.
#   orbitq run examples/survey-batch.yaml
#   orbitq sweep examples/survey-batch.yaml --vary orbit.retrial.rate=0.5,1,2,4 --out survey-batch
name: Batch arrivals
arrivals:
  interval: { dist: exponential, rate: 0.3 }
  batch: { dist: discrete, values: [1, 2, 4], weights: [0.5, 0.3, 0.2] }
service: { dist: erlang, k: 2, mean: 1 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
