"""A stirred tank in which A turns into the product B, which then decays.

It reads a temperature, a residence time and a feed, and prints the profit with its sign turned.
Like much research code it is slow, and it crashes where the reaction runs away.
"""

import math
import sys
import time

STEPS = 2000


def profit(kelvin: float, minutes: float, feed: float) -> float:
    forming = 4e8 * math.exp(-7000 / kelvin)
    decaying = 2e11 * math.exp(-10000 / kelvin)
    if forming * feed > 8:
        raise OverflowError("thermal runaway")
    a = b = 0.0
    step = 10 * minutes / STEPS
    for _ in range(STEPS):
        a = (a + step * feed / minutes) / (1 + step * (1 / minutes + forming))
        b = (b + step * forming * a) / (1 + step * (1 / minutes + decaying))
    time.sleep(0.05)
    return (10 * b - 3 * feed - 0.5 * feed**2) / (minutes + 2)


for line in sys.stdin:
    print(-profit(*map(float, line.split())), flush=True)
