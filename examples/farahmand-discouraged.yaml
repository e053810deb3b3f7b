# Farahmand and Smith, section 3: n customers retry at rate ξ/n each, which is the same as only the first at rate ξ.
#   orbitq run examples/farahmand-discouraged.yaml
#   orbitq sweep examples/farahmand-discouraged.yaml --vary feedback=0:0.3:0.05 --out farahmand-discouraged
name: Feedback with discouraged retrials
arrivals:
  interval: { dist: exponential, rate: 0.7 }
service: { dist: erlang, k: 2, mean: 0.5 }
feedback: 0.2 # p
orbit:
  retrial: { dist: exponential, rate: 1.9 } # ξ
  policy: head
