"""examples/algorithms/firefly.toml on Rastrigin, compiled whole by JAX. Arguments: FORM PARTICLES DIMENSION ITERATIONS.

With the form "differences" it subtracts the positions of each pair, as the rule does. With "products" it
expands the squares into two matrix products, which is faster but loses the distances of near neighbours to
rounding. It prints seconds, evaluations and the best value. Compilation is not timed.
"""

import sys
import time
from functools import partial

import jax
import jax.numpy as jnp
from jax_pso import HALF_WIDTH, rastrigin

Swarm = tuple[jax.Array, jax.Array]


def step(form: str, swarm: Swarm, drawn: tuple[jax.Array, jax.Array]) -> tuple[Swarm, jax.Array]:
    x, value = swarm
    key, spent = drawn
    brighter = value[None, :] < value[:, None]
    absorption = 1 / (x.shape[1] * (2 * HALF_WIDTH) ** 2)
    if form == "differences":
        gaps = x[None, :, :] - x[:, None, :]
        attraction = jnp.where(brighter, jnp.exp(-absorption * jnp.sum(gaps * gaps, axis=2)), 0)
        pull = jnp.sum(attraction[:, :, None] * gaps, axis=1)
    else:
        norms = jnp.sum(x * x, axis=1)
        attraction = jnp.where(brighter, jnp.exp(-absorption * (norms[:, None] + norms - 2 * x @ x.T)), 0)
        pull = attraction @ x - jnp.sum(attraction, axis=1, keepdims=True) * x
    noise = 0.2 * 1e-4**spent * (jax.random.uniform(key, x.shape) - 0.5) * 2 * HALF_WIDTH
    x = jnp.clip(x + pull / jnp.maximum(1, jnp.sum(brighter, axis=1, keepdims=True)) + noise, -HALF_WIDTH, HALF_WIDTH)
    value = rastrigin(x)
    return (x, value), jnp.min(value)


def main(form: str, particles: int, dimension: int, iterations: int) -> None:
    jax.config.update("jax_enable_x64", True)
    keys = jax.random.split(jax.random.key(1), iterations + 1)
    x = jax.random.uniform(keys[0], (particles, dimension), minval=-HALF_WIDTH, maxval=HALF_WIDTH)

    @jax.jit
    def search(x: jax.Array) -> jax.Array:
        drawn = keys[1:], jnp.linspace(0, 1, iterations)
        return jnp.min(jax.lax.scan(partial(step, form), (x, rastrigin(x)), drawn)[1])

    search(x).block_until_ready()
    began = time.perf_counter()
    best = search(x).block_until_ready()
    print(time.perf_counter() - began, particles * iterations, float(best))


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
