# Section 5 of Florea and Nănău: nobody is blocked, so this is M/M/1. The paper prints a wait of 0.99388, a queue
# of 0.49857, a service time of 0.99103 and a load of 0.49778; the true values are 1, 0.5, 1 and 0.5.
# Its text says λ = 1 and μ = 2, but those results belong to the means below. Add --warmup 0 for its procedure.
#   orbitq run examples/florea-section-5.yaml
#   orbitq sweep examples/florea-section-5.yaml --vary service.mean=0.25:1.75:0.25 --out florea-section-5
name: Florea and Nănău, section 5
arrivals:
  interval: { dist: exponential, mean: 2 }
service: { dist: exponential, mean: 1 }
buffer: unlimited
ties: arrivals-first
