package io.chaoswarm.engine;

import org.jspecify.annotations.Nullable;

/**
 * What one pass does to each point from the start of a tile to before an end, in this order. Doing
 * it all in one pass reads the state from memory once.
 *
 * @param move null to stay
 * @param scored the points to evaluate, to which any move writes row by row; or null
 * @param bests tiled personal bests, which better scores replace; or null
 */
public record Pass(
    @Nullable Launch move, @Nullable Points scored, @Nullable Points bests, int first, int end) {

  /** A pass with nothing but a move. */
  public static Pass of(Launch move) {
    return new Pass(move, null, null, 0, move.count);
  }

  /** A pass with nothing but an evaluation. */
  public static Pass of(Points scored, int first, int end) {
    return new Pass(null, scored, null, first, end);
  }
}
