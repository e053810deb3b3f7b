# Farahmand and Smith, section 2: served customers may return, and each one in the orbit retries at rate ξ.
#   orbitq run examples/farahmand-fixed.yaml
#   orbitq sweep examples/farahmand-fixed.yaml --vary feedback=0:0.3:0.05 --out farahmand-fixed
name: Feedback with a fixed retrial rate
arrivals:
  interval: { dist: exponential, rate: 0.7 }
service: { dist: erlang, k: 2, mean: 0.5 }
feedback: 0.2 # p
orbit:
  retrial: { dist: exponential, rate: 1.9 } # ξ
