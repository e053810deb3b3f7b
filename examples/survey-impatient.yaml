# Beena's survey: some customers give up after their first attempt. Those who retry once go on until served.
name: Impatient subscribers
arrivals:
  interval: { dist: exponential, rate: 0.9 }
service: { dist: erlang, k: 2, mean: 1 }
orbit:
  retrial: { dist: exponential, rate: 0.7 }
  join: 0.7 # the survey's H₁
