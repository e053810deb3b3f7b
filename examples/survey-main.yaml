# Beena's survey: the main M/G/1 retrial queue. The service may have any distribution.
#   orbitq run examples/survey-main.yaml
#   orbitq sweep examples/survey-main.yaml --vary orbit.retrial.rate=0.5,1,2,4 --out survey-main
name: M/G/1 retrial queue
arrivals:
  interval: { dist: exponential, rate: 0.6 }
service: { dist: erlang, k: 2, mean: 1 }
orbit:
  retrial: { dist: exponential, rate: 0.7 } # per customer; the survey's μ
