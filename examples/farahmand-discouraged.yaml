# Farahmand and Smith, section 3: n customers retry at rate ξ/n each, which is the same as only the first at rate ξ.
name: Feedback with discouraged retrials
arrivals:
  interval: { dist: exponential, rate: 0.7 }
service: { dist: erlang, k: 2, mean: 0.5 }
feedback: 0.2 # p
orbit:
  retrial: { dist: exponential, rate: 1.9 } # ξ
  policy: head
