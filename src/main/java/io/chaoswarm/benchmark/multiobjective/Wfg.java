package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The problems of Huband, Hingston, Barone and While (2006). With m objectives, k = 2(m - 1)
 * variables place a point on the front, and the others set its distance. Each is scaled to [0, 1]
 * and transformed, and each pair of the first and all of the others are then reduced to one value.
 */
public record Wfg(int number) implements MultiObjective {
  private static final int USUAL_DISTANCES = 20;

  // The paper's transformations of a value y, with its parameters filled in.
  private static final String S_LINEAR = "abs(y - 0.35)/if(y <= 0.35, 0.35, 0.65)";
  private static final String B_FLAT = "if(y < 0.75, 0.8*y/0.75, 0.8 + 0.2*max(0, y - 0.85)/0.15)";
  private static final String B_POLY = "y^0.02";
  private static final String S_DECEPT =
      "if(y < 0.349, 0.05 + 0.95*y/0.349,"
          + " if(y > 0.351, 0.05 + 0.95*(1 - y)/0.649, abs(y - 0.35)/0.001))";
  private static final String S_MULTI = "(1 + cos(122*pi*(0.5 - y/2)) + B*y^2)/(B + 2)";

  /** The exponent of b_param, from the mean y of other variables. */
  private static final String EXPONENT = "if(y <= 0.5, 0.02 + 1.96*y, 1 + 98*(y - 0.5))";

  // The paper's reductions of a vector x.
  private static final String R_SUM = "mean(x)";
  private static final String R_NONSEP =
      "sum(x[i] + sum(abs(x[i] - x[j]) for j in 1:n) for i in 1:n)"
          + "/(ceil(n/2)*(1 + 2*n - 2*ceil(n/2)))";
  private static final String R_NONSEP_IN_PAIRS =
      "mean((x[2*i-1] + x[2*i] + 2*abs(x[2*i-1] - x[2*i]))/3 for i in 1:n/2)";

  public static final List<Wfg> ALL = IntStream.rangeClosed(1, 9).mapToObj(Wfg::new).toList();

  @Override
  public String name() {
    return "wfg" + number;
  }

  @Override
  public String summary() {
    return "any number of objectives (3), any "
        + (isPaired() ? "even " : "")
        + "size (twice the objectives + 18); no shift or rotation";
  }

  @Override
  public boolean scalable() {
    return true;
  }

  private boolean isPaired() {
    return number == 2 || number == 3;
  }

  @Override
  public void check(Choice choice) {
    checkScalable(choice);
    refuseShift(choice);
  }

  @Override
  public Problem problem(Choice choice) {
    int m = objectives(choice);
    int k = 2 * (m - 1);
    int n = Objects.requireNonNullElse(choice.dimension(), k + USUAL_DISTANCES);
    if (n <= k) {
      throw tooFewVariables(m, k + (isPaired() ? 2 : 1), n);
    } else if (isPaired() && n % 2 != 0) {
      throw new IllegalArgumentException(
          name() + " takes its variables in pairs, so it has an even number of them, not " + n);
    }
    UnaryOperator<Expr> y = d -> Array.POSITION.at(d).over(d.plus(1).times(2));
    Array sums = runningSums(y, n);
    Expr distance = reduced(d -> distance(y.apply(d), d, sums, n), k, n - k, isPaired());
    List<Expr> positions = new ArrayList<>();
    for (int first = 0; first < k; first += 2) {
      Expr t = reduced(d -> position(y.apply(d), d, sums, n), first, 2, false);
      // WFG3 is degenerate: on its front, all positions but the first are a half.
      positions.add(number == 3 && first > 0 ? distance.times(t.minus(0.5)).plus(0.5) : t);
    }
    List<Expr> shape = shape(positions);
    return minimising(
        Box.of(new double[n], IntStream.rangeClosed(1, n).mapToDouble(i -> 2 * i).toArray()),
        IntStream.range(0, m).mapToObj(j -> distance.plus(shape.get(j).times(2 * j + 2))).toList(),
        0);
  }

  private static Array runningSums(UnaryOperator<Expr> y, int n) {
    Expr.Counter index = Expr.Counter.below(n);
    return new Array.Computed(index, y.apply(index), true);
  }

  private Expr position(Expr y, Expr d, Array sums, int n) {
    return switch (number) {
      case 1 -> Shapes.of(B_POLY, y);
      case 4 -> multimodal(y, 10);
      case 5 -> Shapes.of(S_DECEPT, y);
      case 7 -> biasedByLater(y, d, sums, n);
      case 9 -> Shapes.of(S_DECEPT, biasedByLater(y, d, sums, n));
      default -> y;
    };
  }

  private Expr distance(Expr y, Expr d, Array sums, int n) {
    return switch (number) {
      case 1 -> Shapes.of(B_POLY, Shapes.of(B_FLAT, Shapes.of(S_LINEAR, y)));
      case 4 -> multimodal(y, 10);
      case 5 -> Shapes.of(S_DECEPT, y);
      case 8 -> Shapes.of(S_LINEAR, biased(y, sums.at(d.minus(1)).over(d)));
      case 9 -> multimodal(Exprs.ifLess(d, n - 1, biasedByLater(y, d, sums, n), y), 95);
      default -> Shapes.of(S_LINEAR, y);
    };
  }

  private static Expr multimodal(Expr y, int hills) {
    return Shapes.of(S_MULTI.replace("B", String.valueOf(hills)), Shapes.of(S_LINEAR, y));
  }

  private static Expr biasedByLater(Expr y, Expr d, Array sums, int n) {
    Expr later = Exprs.max(Exprs.ONE, Exprs.constant(n - 1).minus(d));
    return biased(y, sums.at(n - 1).minus(sums.at(d)).over(later));
  }

  private static Expr biased(Expr y, Expr meanOfOthers) {
    Scope scope = new Scope();
    scope.define("y", new Meaning.Scalar(y));
    scope.define("exponent", new Meaning.Scalar(Shapes.of(EXPONENT, meanOfOthers)));
    return scope.compile("y^exponent");
  }

  /** Reduces {@code count} transformed variables to one value. WFG1 weights each by its index. */
  private Expr reduced(UnaryOperator<Expr> transformed, int first, int count, boolean inPairs) {
    UnaryOperator<Expr> element = i -> transformed.apply(i.plus(first));
    if (number == 6 || number == 9) {
      return Scope.ofVector(count, Array.Computed.of(count, element)::at).compile(R_NONSEP);
    }
    String weighted = "sum((i + F)*x[i] for i in 1:n)/(n*(F + (n + 1)/2))".replace("F", "" + first);
    return Scope.ofVector(count, element)
        .compile(number == 1 ? weighted : inPairs ? R_NONSEP_IN_PAIRS : R_SUM);
  }

  private List<Expr> shape(List<Expr> positions) {
    if (number > 3) {
      return Shapes.products(positions, "sin(pi/2*y)", "cos(pi/2*y)");
    } else if (number == 3) {
      return Shapes.plane(positions);
    }
    List<Expr> convex = Shapes.products(positions, "1 - cos(pi/2*y)", "1 - sin(pi/2*y)");
    String last = number == 1 ? "1 - y + sin(10*pi*y)/(10*pi)" : "1 - y*cos(5*pi*y)^2";
    convex.set(positions.size(), Shapes.of(last, positions.get(0)));
    return convex;
  }

  @Override
  public double[][] front(Choice choice, int points) {
    int m = objectives(choice);
    double[][] unit =
        number > 3
            ? Surfaces.sphere(m, points)
            : number == 3
                ? IntStream.range(0, points)
                    .mapToObj(i -> onLine(m, i / (points - 1.0)))
                    .toArray(double[][]::new)
                : Surfaces.nested(
                    m,
                    points,
                    t -> new double[] {rise(t), 1 - StrictMath.sin(Math.PI / 2 * t)},
                    t -> new double[] {rise(t), lastObjective(t)});
    return Surfaces.scaled(unit, j -> 2 * j + 2);
  }

  /**
   * The line that papers measure WFG3 by. Beyond two objectives some points off it are optimal too
   * (Ishibuchi et al. 2016).
   */
  private static double[] onLine(int m, double t) {
    return IntStream.range(0, m)
        .mapToDouble(j -> j == m - 1 ? 1 - t : Math.scalb(t, Math.max(1, j) + 1 - m))
        .toArray();
  }

  private static double rise(double t) {
    return 1 - StrictMath.cos(Math.PI / 2 * t);
  }

  private double lastObjective(double t) {
    double wave = StrictMath.cos(5 * Math.PI * t);
    return number == 1
        ? 1 - t + StrictMath.sin(10 * Math.PI * t) / (10 * Math.PI)
        : 1 - t * wave * wave;
  }
}
