"""The yardstick's retrial queue in SimPy, with a process per customer.

usage: simpy_model.py ARRIVAL_RATE RETRIAL_RATE BUFFER GENERAL MAX_RETRIALS ARRIVALS
"""
import math
import random
import sys
from collections.abc import Generator

import simpy

Process = Generator[simpy.Event, None, None]
SIGMA = math.sqrt(math.log(2))


class TimeAverage:
    def __init__(self, env: simpy.Environment) -> None:
        self.env, self.level, self.area, self.since = env, 0, 0.0, 0.0

    def add(self, change: int) -> None:
        self.area += self.level * (self.env.now - self.since)
        self.level += change
        self.since = self.env.now

    def mean(self) -> float:
        self.add(0)
        return self.area / self.env.now


def main(rate: float, retrial_rate: float, buffer: float, general: float, max_retrials: float, total: float) -> None:
    random.seed(1)
    env = simpy.Environment()
    server = simpy.Resource(env)
    orbit, queue = TimeAverage(env), TimeAverage(env)

    def full() -> bool:
        return server.count + len(server.queue) > buffer

    def customer() -> Process:
        if full():
            orbit.add(1)
            retrials = 0
            while full() and (max_retrials == 0 or retrials < max_retrials):
                retrials += 1
                yield env.timeout((2 * random.random() if general else random.expovariate(1)) / retrial_rate)
            orbit.add(-1)
            if full():
                return
        queue.add(1)
        with server.request() as turn:
            yield turn
            queue.add(-1)
            yield env.timeout(random.lognormvariate(-SIGMA**2 / 2, SIGMA) if general else random.expovariate(1))

    def source() -> Process:
        for _ in range(int(total)):
            yield env.timeout(random.expovariate(rate))
            env.process(customer())

    env.run(env.process(source()))
    print(f"orbit {orbit.mean():.3f} queue {queue.mean():.3f}")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
