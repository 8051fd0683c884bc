package io.chaoswarm.formula.language;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.ifAtMost;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.math.ErrorFunctions;
import io.chaoswarm.formula.math.Exponentials;
import io.chaoswarm.formula.math.Gamma;
import io.chaoswarm.formula.math.InverseHyperbolics;
import io.chaoswarm.formula.math.InverseTrigonometry;
import io.chaoswarm.formula.math.Logarithms;
import io.chaoswarm.formula.math.Roots;
import io.chaoswarm.formula.math.Rounding;
import io.chaoswarm.formula.math.Trigonometry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the language's operators and functions compute. Truth is 1, and anything but 0 is true. */
final class Operators {
  /** Every function's name. */
  static final List<String> FUNCTIONS =
      List.of(
          ("sqrt abs exp log log10 sin sinpi cos tan asin acos atan atan2 sinh cosh tanh floor ceil"
                  + " round sign min max length sum prod mean if erf erfc gamma lgamma log2 log1p"
                  + " expm1 cbrt hypot asinh acosh atanh")
              .split(" "));

  private Operators() {}

  static Expr binary(String operator, Expr a, Expr b) {
    return switch (operator) {
      case "+" -> a.plus(b);
      case "-" -> a.minus(b);
      case "*" -> a.times(b);
      case "/" -> a.over(b);
      case "%" -> Rounding.MODULO.call(a, b);
      case "^" -> Logarithms.power(a, b);
      case "<" -> ifLess(a, b, ONE, ZERO);
      case "<=" -> ifAtMost(a, b, ONE, ZERO);
      case ">" -> ifLess(b, a, ONE, ZERO);
      case ">=" -> ifAtMost(b, a, ONE, ZERO);
      case "==" -> ifEqual(a, b, ONE, ZERO);
      case "!=" -> ifEqual(a, b, ZERO, ONE);
      case "and" -> choose(a, choose(b, ONE, ZERO), ZERO);
      case "or" -> choose(a, ONE, choose(b, ONE, ZERO));
      default -> throw new IllegalStateException(operator);
    };
  }

  static Expr prefix(String operator, Expr operand) {
    return switch (operator) {
      case "-" -> operand.negate();
      case "not" -> choose(operand, ZERO, ONE);
      default -> operand;
    };
  }

  static Expr choose(Expr condition, Expr ifTrue, Expr ifFalse) {
    if (condition instanceof Expr.Constant known) {
      return known.value == 0 ? ifFalse : ifTrue;
    }
    return ifEqual(condition, ZERO, ifFalse, ifTrue);
  }

  /** The one of the {@link #FUNCTIONS} that takes two numbers, or null if it is another. */
  static @Nullable Routine ofTwo(String function) {
    return switch (function) {
      case "atan2" -> InverseTrigonometry.ATAN2;
      case "hypot" -> Roots.HYPOT;
      default -> null;
    };
  }

  /** One of the {@link #FUNCTIONS} that take one number. */
  static Expr unary(String function, Expr x) {
    return switch (function) {
      case "sqrt" -> x.sqrt();
      case "abs" -> x.abs();
      case "exp" -> Exponentials.EXP.call(x);
      case "log" -> Logarithms.LOG.call(x);
      case "log10" -> Logarithms.LOG10.call(x);
      case "sin" -> Trigonometry.SIN.call(x);
      case "sinpi" -> Trigonometry.SIN_PI.call(x);
      case "cos" -> Trigonometry.COS.call(x);
      case "tan" -> Trigonometry.TAN.call(x);
      case "asin" -> InverseTrigonometry.ASIN.call(x);
      case "acos" -> InverseTrigonometry.ACOS.call(x);
      case "atan" -> InverseTrigonometry.ATAN.call(x);
      case "sinh" -> Exponentials.SINH.call(x);
      case "cosh" -> Exponentials.COSH.call(x);
      case "tanh" -> Exponentials.TANH.call(x);
      case "floor" -> Rounding.FLOOR.call(x);
      case "ceil" -> Rounding.CEIL.call(x);
      case "round" -> Rounding.ROUND.call(x);
      case "erf" -> ErrorFunctions.ERF.call(x);
      case "erfc" -> ErrorFunctions.ERFC.call(x);
      case "gamma" -> Gamma.GAMMA.call(x);
      case "lgamma" -> Gamma.LOG_GAMMA.call(x);
      case "log2" -> Logarithms.LOG2.call(x);
      case "log1p" -> Logarithms.LOG1P.call(x);
      case "expm1" -> Exponentials.EXPM1.call(x);
      case "cbrt" -> Roots.CBRT.call(x);
      case "asinh" -> InverseHyperbolics.ASINH.call(x);
      case "acosh" -> InverseHyperbolics.ACOSH.call(x);
      case "atanh" -> InverseHyperbolics.ATANH.call(x);
      case "sign" -> Rounding.SIGN.call(x);
      default -> throw new IllegalStateException(function);
    };
  }

  /** How a function combines many terms, or null if it does not. */
  static @Nullable Reduction reduction(String function) {
    return switch (function) {
      case "sum", "mean" -> Reduction.SUM;
      case "prod" -> Reduction.PRODUCT;
      case "min" -> Reduction.MINIMUM;
      case "max" -> Reduction.MAXIMUM;
      default -> null;
    };
  }
}
