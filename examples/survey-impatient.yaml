# Beena's survey: some customers give up after their first attempt. Those who retry once go on until served.
#   orbitq run examples/survey-impatient.yaml
#   orbitq sweep examples/survey-impatient.yaml --vary orbit.retrial.rate=0.5,1,2,4 --out survey-impatient
name: Impatient subscribers
arrivals:
  interval: { dist: exponential, rate: 0.9 }
service: { dist: erlang, k: 2, mean: 1 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
  join: 0.7 # the survey's H₁
