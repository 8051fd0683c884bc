package io.chaoswarm.engine;

import org.jspecify.annotations.Nullable;

/**
 * What one pass over the swarm does to each particle, in this order. Doing it all in one pass reads
 * the state from memory once.
 *
 * @param move null to stay
 * @param draw numbers the move's random draws
 * @param keep whether a better score replaces the personal best
 * @param active particles from this index on keep their personal best, whatever they score
 */
public record Pass(@Nullable Move move, long draw, boolean evaluate, boolean keep, int active) {
  /** A pass without a move. */
  public static Pass still(boolean evaluate, boolean keep, int active) {
    return new Pass(null, 0, evaluate, keep, active);
  }

  /** A pass with nothing but a move. */
  public static Pass only(@Nullable Move move, long draw) {
    return new Pass(move, draw, false, false, 0);
  }

  /** The pull behind its move, if there is one. */
  public @Nullable Pull pull() {
    return move instanceof Steering steering
        ? steering.pull()
        : move instanceof Pull pull ? pull : null;
  }
}
