package io.chaoswarm.chaos.stream;

import io.chaoswarm.engine.Dice;
import io.chaoswarm.support.Ledger;
import org.jspecify.annotations.Nullable;

/** Pairs of chaotic numbers: both variables of the Arnold map, or two streams of any other. */
public final class Pairs {
  /** Two numbers in [0, 1]. */
  public record Pair(double x, double y) {}

  private final Dynamics map;
  private final boolean arnold;
  private final Streams streams;

  /** The point of an orbit without a guard. */
  private @Nullable Pair unguarded;

  /** With a start, the Arnold map begins there, and no guard breaks its cycles. */
  public Pairs(Dynamics map, Dice dice, @Nullable Pair start) {
    this.map = map;
    arnold = map.equals(Maps.ARNOLD);
    streams = Streams.of(map, dice, 0, arnold ? 1 : 2);
    unguarded = arnold ? start : null;
  }

  public Pair next() {
    if (unguarded == null) {
      return new Pair(streams.next(0), arnold ? streams.second(0) : streams.next(1));
    }
    double[] x = {unguarded.x()};
    double[] y = {unguarded.y()};
    map.step().apply(x, y, 0, 1);
    unguarded = new Pair(x[0], y[0]);
    return unguarded;
  }

  public void keep(Ledger ledger) {
    streams.keep(ledger);
    if (unguarded != null) {
      unguarded = new Pair(ledger.number(unguarded.x()), ledger.number(unguarded.y()));
    }
  }
}
