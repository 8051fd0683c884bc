package io.chaoswarm.engine.java;

import static io.chaoswarm.formula.Exprs.apply;
import static io.chaoswarm.formula.Exprs.bits;
import static io.chaoswarm.formula.Exprs.clamp;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.shift;

import io.chaoswarm.engine.Threefry;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Op;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The move of one coordinate as expressions. kernels/move.cl and random.cl are its twins. */
final class MoveFormula {
  /** Adding and subtracting it keeps a dying velocity from the slow subnormal numbers. */
  private static final double SUBNORMAL_GUARD = 0x1p-960;

  /** What a coordinate's move depends on. */
  record Coordinate(
      Expr position,
      Expr velocity,
      Expr best,
      Expr guide,
      Expr lower,
      Expr upper,
      Expr speedLimit) {}

  /** The kick is added to the new velocity, unless it is null. */
  record Weights(Expr inertia, Expr cognitive, Expr social, @Nullable Expr kick) {}

  record Moved(Expr position, Expr velocity) {}

  private MoveFormula() {}

  /** Those of a duel, whose centre stands for the best position. Each gets a third of the bits. */
  static Weights duelWeights(Expr word, Expr social) {
    return new Weights(
        oneToTwo(word).minus(1),
        scaled(social, oneToTwo(shift(Op.SHIFT_LEFT, word, 21))),
        oneToTwo(shift(Op.SHIFT_LEFT, word, 42)).minus(1),
        null);
  }

  /** Puts the bits of {@link Threefry#keySchedule} into an array. */
  static void setKeys(double[] into, int first, long seed, long key) {
    long[] keys = Threefry.keySchedule(seed, key);
    for (int i = 0; i < keys.length; i++) {
      into[first + i] = Double.longBitsToDouble(keys[i]);
    }
  }

  /** The two words of {@link Threefry}, given the words of {@link Threefry#keySchedule}. */
  static List<Expr> threefry(Expr counter0, Expr counter1, IntFunction<Expr> keys) {
    Expr a = counter0;
    Expr b = counter1;
    for (int round = 0; round < Threefry.ROUNDS; round++) {
      if (round % 4 == 0) {
        a = apply(Op.ADD_BITS, a, keys.apply(round / 2));
        b = apply(Op.ADD_BITS, b, keys.apply(round / 2 + 1));
      }
      a = apply(Op.ADD_BITS, a, b);
      b = apply(Op.XOR, shift(Op.ROTATE_LEFT, b, Threefry.rotation(round)), a);
    }
    return List.of(a, b);
  }

  /** A number in [1, 2) from a word's leading bits. */
  private static Expr oneToTwo(Expr word) {
    return apply(Op.OR, shift(Op.SHIFT_RIGHT, word, 12), Exprs.ONE);
  }

  /** The same from its lower half. */
  private static Expr oneToTwoFromLowerHalf(Expr word) {
    return apply(
        Op.OR, apply(Op.AND, shift(Op.SHIFT_LEFT, word, 20), bits((1L << 52) - 1)), Exprs.ONE);
  }

  /** A number in [0, scale). */
  private static Expr scaled(Expr scale, Expr oneToTwo) {
    return fma(scale, oneToTwo, scale.negate());
  }

  /**
   * The move.
   *
   * @param word random bits, of which each pull gets one half; with null the pulls are whole
   * @param redrawWord random bits for {@link Wall#REDRAW}
   */
  static Moved move(
      Coordinate at, Weights weights, Wall wall, @Nullable Expr word, Expr redrawWord) {
    Expr x = at.position();
    Expr cognitive =
        word == null ? weights.cognitive() : scaled(weights.cognitive(), oneToTwo(word));
    Expr social =
        word == null ? weights.social() : scaled(weights.social(), oneToTwoFromLowerHalf(word));
    Expr towardBest = fma(cognitive, at.best().minus(x), weights.inertia().times(at.velocity()));
    Expr towardBoth = fma(social, at.guide().minus(x), towardBest);
    Expr kick = weights.kick();
    Expr pulled =
        (kick == null ? towardBoth : towardBoth.plus(kick))
            .plus(SUBNORMAL_GUARD)
            .minus(SUBNORMAL_GUARD);
    Expr limit = at.speedLimit();
    Expr backward = Exprs.ZERO.minus(limit);
    Expr velocity = outside(pulled, backward, limit, backward, limit, pulled);
    Expr free = x.plus(velocity);
    Expr lower = at.lower();
    Expr upper = at.upper();
    Expr velocityAtWall =
        switch (wall) {
          case REFLECT, REBOUND -> velocity.negate();
          case CLAMP, REDRAW -> Exprs.ZERO;
          case HOLD -> velocity;
        };
    Expr drawn = between(lower, upper, redrawWord);
    Expr position =
        switch (wall) {
          case CLAMP, REBOUND, HOLD -> outside(free, lower, upper, lower, upper, free);
          case REFLECT ->
              outside(
                  free,
                  lower,
                  upper,
                  lower.plus(lower).minus(free),
                  upper.plus(upper).minus(free),
                  free);
          case REDRAW -> outside(free, lower, upper, drawn, drawn, free);
        };
    return new Moved(
        position, outside(free, lower, upper, velocityAtWall, velocityAtWall, velocity));
  }

  /** A number from lower to upper. */
  static Expr between(Expr lower, Expr upper, Expr word) {
    return clamp(fma(oneToTwo(word).minus(1), upper.minus(lower), lower), lower, upper);
  }

  /** Chooses by where a value lies. Neither it nor its limits are ever -0 or infinite. */
  private static Expr outside(
      Expr value, Expr low, Expr high, Expr below, Expr above, Expr within) {
    return apply(Op.IF_BELOW, value, low, below, apply(Op.IF_BELOW, high, value, above, within));
  }
}
