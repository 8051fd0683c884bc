package io.chaoswarm.engine;

import org.jspecify.annotations.Nullable;

/**
 * What one pass over the swarm does to each particle, in this order. Doing it all in one pass reads
 * the state from memory once.
 *
 * @param pull how to move, or null to stay
 * @param draw numbers the move's random draws
 * @param keep whether a better score replaces the personal best
 * @param active particles from this index on keep their personal best, whatever they score
 */
public record Pass(@Nullable Pull pull, long draw, boolean evaluate, boolean keep, int active) {}
