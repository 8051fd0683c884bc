"""A global-best PSO on Rastrigin, compiled whole by JAX. Prints: seconds, evaluations, best value.

It has one r1 and r2 for each particle, as evosax has, and runs on JAX's default device: a GPU
if this JAX has one, and else all cores. Compilation and the first population are not timed.
"""

import sys
import time
from typing import NamedTuple

import jax
import jax.numpy as jnp

HALF_WIDTH: float = 5.12
SPEED_LIMIT: float = 0.2 * 2 * HALF_WIDTH
INERTIA: float = 0.7298
PULL: float = 1.49618


class Swarm(NamedTuple):
    x: jax.Array
    v: jax.Array
    p: jax.Array
    p_value: jax.Array


def rastrigin(x: jax.Array) -> jax.Array:
    return jnp.sum(x * x + 10 - 10 * jnp.cos(2 * jnp.pi * x), axis=1)


def step(swarm: Swarm, key: jax.Array) -> tuple[Swarm, None]:
    x, v, p, p_value = swarm
    r = jax.random.uniform(key, (2, len(x), 1))
    g = p[jnp.argmin(p_value)]
    v = INERTIA * v + PULL * r[0] * (p - x) + PULL * r[1] * (g - x)
    v = jnp.clip(v, -SPEED_LIMIT, SPEED_LIMIT)
    x = jnp.clip(x + v, -HALF_WIDTH, HALF_WIDTH)
    value = rastrigin(x)
    better = value < p_value
    return Swarm(x, v, jnp.where(better[:, None], x, p), jnp.where(better, value, p_value)), None


def search(swarm: Swarm, keys: jax.Array) -> jax.Array:
    return jnp.min(jax.lax.scan(step, swarm, keys)[0].p_value)


def main(particles: int, dimension: int, iterations: int) -> None:
    jax.config.update("jax_enable_x64", True)
    keys = jax.random.split(jax.random.key(1), iterations + 1)
    x = jax.random.uniform(keys[0], (particles, dimension), minval=-HALF_WIDTH, maxval=HALF_WIDTH)
    arguments = jax.block_until_ready((Swarm(x, jnp.zeros_like(x), x, rastrigin(x)), keys[1:]))
    compiled = jax.jit(search).lower(*arguments).compile()
    # The first call also touches its memory for the first time.
    compiled(*arguments).block_until_ready()
    start = time.perf_counter()
    best = float(compiled(*arguments))
    print(time.perf_counter() - start, particles * iterations, best)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
