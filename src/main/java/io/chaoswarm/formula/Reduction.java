package io.chaoswarm.formula;

import java.util.Locale;

/**
 * How a loop combines its terms. The order is fixed: each run of {@link #BLOCK} terms is combined
 * from the left, and then the blocks' results are. A device may therefore give blocks to different
 * work items without changing a bit.
 */
public enum Reduction {
  SUM(0),
  PRODUCT(1),
  MINIMUM(Double.POSITIVE_INFINITY),
  MAXIMUM(Double.NEGATIVE_INFINITY);

  public static final int BLOCK = 32;

  /** The result of an empty loop, from which each block starts too. */
  public final double identity;

  Reduction(double identity) {
    this.identity = identity;
  }

  public Expr combine(Expr soFar, Expr term) {
    return switch (this) {
      case SUM -> soFar.plus(term);
      case PRODUCT -> soFar.times(term);
      case MINIMUM -> Exprs.min(soFar, term);
      case MAXIMUM -> Exprs.max(soFar, term);
    };
  }

  /** {@link #combine(Expr, Expr)} computed on the host. */
  public double combine(double soFar, double term) {
    return switch (this) {
      case SUM -> soFar + term;
      case PRODUCT -> soFar * term;
      case MINIMUM -> Double.isNaN(soFar) || soFar <= term ? soFar : term;
      case MAXIMUM -> Double.isNaN(soFar) || term <= soFar ? soFar : term;
    };
  }

  /** {@link #combine(Expr, Expr)} as a routine. */
  public Routine routine() {
    return Routine.of(name().toLowerCase(Locale.ROOT), (soFar, term) -> combine(soFar, term));
  }
}
