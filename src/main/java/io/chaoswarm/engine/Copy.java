package io.chaoswarm.engine;

import org.jspecify.annotations.Nullable;

/**
 * Copies row {@code sources[k]} of one buffer to row {@code targets[k]} of another, for each k
 * below the count. No target is named twice.
 *
 * @param sources null for the first rows, in order
 * @param targets the same
 */
@SuppressWarnings("ArrayRecordComponent") // It lives for one call, and is never compared.
public record Copy(
    Buffer from,
    Buffer to,
    @Nullable Scores scores,
    int count,
    int @Nullable [] sources,
    int @Nullable [] targets) {

  /** When a point replaces another. kernels/rank.cl has the same numbers. */
  public enum When {
    ALWAYS(0),
    /** If it has less violation, or as much and any lower objective. NaN loses to everything. */
    BETTER(1),
    /** Unless the other is better in that sense. */
    NO_WORSE(2);

    public final int code;

    When(int code) {
      this.code = code;
    }
  }

  /** The scores that go with the rows, and decide whether they are copied. */
  public record Scores(Buffer from, Buffer to, When when) {}

  /** Of the first rows. */
  public static Copy of(Buffer from, Buffer to, int count) {
    return new Copy(from, to, null, count, null, null);
  }

  /** Of the first points. */
  public static Copy of(Points from, Points to, int count, When when) {
    Scores scores = new Scores(from.scores(), to.scores(), when);
    return new Copy(from.positions(), to.positions(), scores, count, null, null);
  }

  public Copy between(int @Nullable [] sourceRows, int @Nullable [] targetRows) {
    return new Copy(from, to, scores, count, sourceRows, targetRows);
  }

  public int source(int k) {
    return sources == null ? k : sources[k];
  }

  public int target(int k) {
    return targets == null ? k : targets[k];
  }

  /** Whether whole tiles go to whole tiles. */
  public boolean aligned() {
    return sources == null && targets == null && from.tiled && to.tiled;
  }
}
