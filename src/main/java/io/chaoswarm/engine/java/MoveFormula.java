package io.chaoswarm.engine.java;

import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.apply;
import static io.chaoswarm.formula.Exprs.bits;
import static io.chaoswarm.formula.Exprs.clamp;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.shift;

import io.chaoswarm.engine.Threefry;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Op;
import java.util.List;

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

  record Weights(Expr inertia, Expr cognitive, Expr social) {}

  record Moved(Expr position, Expr velocity) {}

  private MoveFormula() {}

  /** The two words of {@link Threefry}. */
  static List<Expr> threefry(Expr counter0, Expr counter1, Expr key0, Expr key1) {
    List<Expr> keys =
        List.of(key0, key1, apply(Op.XOR, apply(Op.XOR, key0, key1), bits(Threefry.PARITY)));
    Expr a = apply(Op.ADD_BITS, counter0, key0);
    Expr b = apply(Op.ADD_BITS, counter1, key1);
    for (int round = 0; round < Threefry.ROUNDS; round++) {
      a = apply(Op.ADD_BITS, a, b);
      b = apply(Op.XOR, shift(Op.ROTATE_LEFT, b, Threefry.rotation(round)), a);
      if (round % 4 == 3) {
        int injection = (round + 1) / 4;
        a = apply(Op.ADD_BITS, a, keys.get(injection % 3));
        b =
            apply(
                Op.ADD_BITS, b, apply(Op.ADD_BITS, keys.get((injection + 1) % 3), bits(injection)));
      }
    }
    return List.of(a, b);
  }

  /** A number in [1, 2) from a word's leading bits. */
  private static Expr oneToTwo(Expr word) {
    return apply(Op.OR, shift(Op.SHIFT_RIGHT, word, 12), Exprs.ONE);
  }

  /** A number in [0, scale). */
  private static Expr below(Expr scale, Expr word) {
    return fma(scale, oneToTwo(word), scale.negate());
  }

  /**
   * The move.
   *
   * @param word random bits, of which each pull gets one half
   * @param redrawWord random bits for {@link Wall#REDRAW}
   */
  static Moved move(Coordinate at, Weights weights, Wall wall, Expr word, Expr redrawWord) {
    Expr x = at.position();
    Expr towardBest =
        fma(
            below(weights.cognitive(), word),
            at.best().minus(x),
            weights.inertia().times(at.velocity()));
    Expr pulled =
        fma(
            below(weights.social(), shift(Op.ROTATE_LEFT, word, 32)),
            at.guide().minus(x),
            towardBest);
    Expr velocity =
        clamp(
            pulled.plus(SUBNORMAL_GUARD).minus(SUBNORMAL_GUARD),
            at.speedLimit().negate(),
            at.speedLimit());
    Expr free = x.plus(velocity);
    Expr inside = clamp(free, at.lower(), at.upper());
    if (wall == Wall.CLAMP) {
      return new Moved(inside, ifEqual(inside, free, velocity, ZERO));
    }
    if (wall == Wall.REFLECT) {
      return new Moved(
          clamp(inside.plus(inside.minus(free)), at.lower(), at.upper()),
          ifEqual(inside, free, velocity, velocity.negate()));
    }
    Expr instead = fma(oneToTwo(redrawWord).minus(1), at.upper().minus(at.lower()), at.lower());
    return new Moved(
        ifEqual(inside, free, inside, clamp(instead, at.lower(), at.upper())),
        ifEqual(inside, free, velocity, ZERO));
  }
}
