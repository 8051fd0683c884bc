package io.chaoswarm.formula;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds expressions, folding operations on constants as it goes. */
public final class Exprs {
  public static final Expr ZERO = constant(0);
  public static final Expr ONE = constant(1);

  private Exprs() {}

  public static Expr constant(double value) {
    return new Expr.Constant(value);
  }

  /** A constant given as a bit pattern. */
  public static Expr bits(long pattern) {
    return constant(Double.longBitsToDouble(pattern));
  }

  public static Expr apply(Op op, Expr... operands) {
    double[] values = constantValues(List.of(operands), 4);
    return values == null
        ? new Expr.Apply(op, List.of(operands))
        : constant(op.apply(values[0], values[1], values[2], values[3]));
  }

  /** {@code a * b + c}, rounded once. */
  public static Expr fma(Expr a, Expr b, Expr c) {
    return apply(Op.FMA, a, b, c);
  }

  public static Expr fma(Expr a, double b, Expr c) {
    return fma(a, constant(b), c);
  }

  public static Expr ifLess(Expr a, Expr b, Expr then, Expr otherwise) {
    return apply(Op.IF_LESS, a, b, then, otherwise);
  }

  public static Expr ifLess(Expr a, double b, Expr then, Expr otherwise) {
    return ifLess(a, constant(b), then, otherwise);
  }

  public static Expr ifAtMost(Expr a, Expr b, Expr then, Expr otherwise) {
    return apply(Op.IF_AT_MOST, a, b, then, otherwise);
  }

  public static Expr ifEqual(Expr a, Expr b, Expr then, Expr otherwise) {
    return apply(Op.IF_EQUAL, a, b, then, otherwise);
  }

  public static Expr ifEqual(Expr a, double b, Expr then, Expr otherwise) {
    return ifEqual(a, constant(b), then, otherwise);
  }

  /** The smaller value, or NaN if either is NaN. */
  public static Expr min(Expr a, Expr b) {
    return ifEqual(a, a, ifAtMost(a, b, a, b), a);
  }

  /** The larger value, or NaN if either is NaN. */
  public static Expr max(Expr a, Expr b) {
    return ifEqual(a, a, ifAtMost(b, a, a, b), a);
  }

  /** The nearest value from {@code low} to {@code high}; NaN stays NaN. */
  public static Expr clamp(Expr value, Expr low, Expr high) {
    Expr raised = ifLess(value, low, low, value);
    return ifLess(high, raised, high, raised);
  }

  /** Shifts or rotates the bits of a value. */
  public static Expr shift(Op direction, Expr value, int places) {
    return apply(direction, value, constant(places));
  }

  /** See {@link Expr.Detour}. */
  public static Expr detour(
      Expr magnitude, double limit, Expr usual, Routine slow, Expr... arguments) {
    List<Expr> operands = new ArrayList<>(List.of(magnitude, usual));
    operands.addAll(List.of(arguments));
    return new Expr.Detour(limit, slow, List.copyOf(operands));
  }

  /** The operands' values, padded with zeros to {@code length}, or null unless all are constant. */
  static double @Nullable [] constantValues(List<Expr> operands, int length) {
    double[] values = new double[length];
    for (int i = 0; i < operands.size(); i++) {
      if (!(operands.get(i) instanceof Expr.Constant constant)) {
        return null;
      }
      values[i] = constant.value;
    }
    return values;
  }
}
