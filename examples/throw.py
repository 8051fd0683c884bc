"""The gentlest throw that carries 40 m. Reads "speed degrees", answers "objective constraint"."""

import math
import sys

GRAVITY: float = 9.81
DRAG: float = 0.006  # per metre
STEP: float = 0.02  # seconds
GOAL: float = 40.0  # metres


def distance(speed: float, degrees: float) -> float:
    x, y = 0.0, 0.0
    vx, vy = speed * math.cos(math.radians(degrees)), speed * math.sin(math.radians(degrees))
    while y + vy * STEP >= 0:
        x, y = x + vx * STEP, y + vy * STEP
        slowing = DRAG * math.hypot(vx, vy) * STEP
        vx, vy = vx * (1 - slowing), vy * (1 - slowing) - GRAVITY * STEP
    return x - vx * y / vy


def main() -> None:
    for line in sys.stdin:
        speed, degrees = map(float, line.split())
        print(speed, GOAL - distance(speed, degrees), flush=True)


if __name__ == "__main__":
    main()
