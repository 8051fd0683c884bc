package io.chaoswarm.engine;

/**
 * One move: {@code v = inertia v + cognitive r1 (p - x) + social r2 (g - x)}, then {@code x += v}.
 *
 * @param speedLimit the largest velocity, as a share of the box's width
 */
public record Pull(
    double inertia,
    double cognitive,
    double social,
    double speedLimit,
    Wall wall,
    Topology topology) {}
