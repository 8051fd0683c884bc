package io.chaoswarm.benchmark.bbob;

import io.chaoswarm.benchmark.spec.Matrix;
import io.chaoswarm.benchmark.spec.Oscillation;
import io.chaoswarm.formula.Expr;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The 24 noiseless BBOB functions (Hansen et al. 2009) as COCO computes them, less their optimum.
 */
final class BbobFunctions {
  private static final String RIPPLES = "10*(n - sum(cos(2*pi*z[i]) for i in 1:n))";
  private static final String RASTRIGIN = RIPPLES + " + sum(z[i]^2 for i in 1:n)";
  private static final String VALLEY = "(100*(z[i]^2 - z[i+1])^2 + (z[i] - 1)^2)";
  private static final String WEIGHTED = "sum(w[i]*z[i]^2 for i in 1:n)";
  private static final String ALL_BUT_FIRST = "sum(z[i]^2 for i in 2:n)";

  private final BbobInstance instance;
  private final BbobChain z;
  private final int size;

  BbobFunctions(BbobInstance instance) {
    this.instance = instance;
    z = new BbobChain(instance);
    size = instance.dimension();
  }

  Expr value(int function) {
    return switch (function) {
      case 1 -> z.shifted().value("sum(z[i]^2 for i in 1:n)");
      case 2 -> z.shifted().oscillated().with("w", instance.scaling(1e12)).value(WEIGHTED);
      case 3 -> z.shifted().oscillated().skewed(0.2).scaled(10).value(RASTRIGIN);
      case 4 -> bueche();
      case 5 ->
          z.with("o", instance.shift())
              .with("w", instance.scaling(100))
              .value("sum(w[i]*(5 - min(5, sign(o[i])*x[i])) for i in 1:n)");
      case 6 ->
          z.shifted()
              .times(stretch(10))
              .value(
                  Oscillation.of("v") + "^0.9",
                  "sum((if(z[i]*o[i] > 0, 100, 1)*z[i])^2 for i in 1:n)");
      case 7 -> steps();
      case 8 ->
          z.with("o", instance.shift())
              .map(spread() + "*(z - 0.75*o) + 1")
              .value("sum(" + VALLEY + " for i in 1:n-1)");
      case 9 -> turnedValley().value("sum(" + VALLEY + " for i in 1:n-1)");
      case 10 ->
          z.shifted().times(outer()).oscillated().with("w", instance.scaling(1e12)).value(WEIGHTED);
      case 11 -> z.shifted().times(outer()).oscillated().value("1e6*z[1]^2 + " + ALL_BUT_FIRST);
      case 12 ->
          z.from(instance.second().shift())
              .times(outer())
              .skewed(0.5)
              .times(outer())
              .value("z[1]^2 + 1e6*" + ALL_BUT_FIRST);
      case 13 -> z.shifted().times(stretch(10)).value("z[1]^2 + 100*sqrt(" + ALL_BUT_FIRST + ")");
      case 14 -> z.shifted().times(outer()).value("sqrt(sum(abs(z[i])^(2 + 4*t[i]) for i in 1:n))");
      case 15 ->
          z.shifted().times(outer()).oscillated().skewed(0.2).times(stretch(10)).value(RASTRIGIN);
      case 16 -> weierstrass();
      case 17 -> schaffer(10);
      case 18 -> schaffer(1000);
      case 19 ->
          turnedValley()
              .value("10 + 10*mean(" + VALLEY + "/4000 - cos" + VALLEY + " for i in 1:n-1)");
      case 20 -> schwefel();
      case 21 -> gallagher(101, 5, Math.sqrt(1000));
      case 22 -> gallagher(21, 4.9, 1000);
      case 23 -> katsuura();
      default -> lunacek();
    };
  }

  /** COCO's R. */
  private Matrix outer() {
    return instance.second().rotation();
  }

  /** A scaling between the two rotations. */
  private Matrix stretch(double condition) {
    return outer().times(instance.rotation().withRowsScaled(instance.scaling(condition)));
  }

  private double spread() {
    return Math.max(1, Math.sqrt(size) / 8);
  }

  private static double[] powers(double base, int first, int count) {
    return IntStream.range(first, first + count)
        .mapToDouble(k -> StrictMath.pow(base, k))
        .toArray();
  }

  private BbobChain turnedValley() {
    return z.times(instance.rotation()).map(spread() + "*z + 0.5");
  }

  private Expr bueche() {
    double[] optimum = instance.shift();
    Arrays.setAll(optimum, i -> i % 2 == 0 ? Math.abs(optimum[i]) : optimum[i]);
    return z.from(optimum)
        .oscillated()
        .scaled(10)
        .map("z*if(z > 0, 10 - 9*(i % 2), 1)")
        .value(RASTRIGIN + " + 100*penalty");
  }

  private Expr steps() {
    return z.shifted()
        .times(instance.rotation().withRowsScaled(instance.scaling(10)))
        .as("smooth")
        .map("if(abs(z) > 0.5, floor(z + 0.5), floor(10*z + 0.5)/10)")
        .times(outer())
        .with("w", instance.scaling(1e4))
        .value("0.1*max(abs(smooth[1])/1e4, " + WEIGHTED + ") + penalty");
  }

  private Expr weierstrass() {
    return z.shifted()
        .times(outer())
        .oscillated()
        .times(stretch(0.01))
        .with("a", powers(0.5, 0, 12))
        .with("b", powers(3, 0, 12))
        .value(
            "10*(mean(sum(a[k]*cos(2*pi*(z[i] + 0.5)*b[k]) for k in 1:12) for i in 1:n) - v)^3 +"
                + " 10/n*penalty",
            "sum(a[k]*cos(pi*b[k]) for k in 1:12)");
  }

  private Expr schaffer(double condition) {
    return z.shifted()
        .times(outer())
        .skewed(0.5)
        .times(instance.rotation().withRowsScaled(instance.scaling(condition)))
        .value(
            "mean(sqrt(sqrt(Q))*(1 + sin(50*Q^0.1)^2) for i in 1:n-1)^2 + 10*penalty"
                .replace("Q", "(z[i]^2 + z[i+1]^2)"));
  }

  private Expr schwefel() {
    double[] signs =
        Arrays.stream(BbobInstance.uniform(size, instance.seed()))
            .map(u -> u < 0.5 ? -2 : 2)
            .toArray();
    String term = "(100*(w[i]*(z[i] + if(i > 1, 0.25*z[i-1], 0)) + 4.2096874637))";
    return z.with("s", signs)
        .map("s*z - 4.2096874637")
        .with("w", instance.scaling(10))
        .value(
            "0.01*(sum(max(0, abs(Z) - 500)^2 for i in 1:n) + 418.9828872724339 - mean(Z*sin(sqrt(abs(Z))) for i in 1:n))"
                .replace("Z", term));
  }

  private Expr gallagher(int peaks, double reach, double firstCondition) {
    Matrix rotation = instance.rotation();
    int[] ranks = BbobInstance.order(peaks - 1, instance.seed());
    double[] places = BbobInstance.uniform(size * peaks, instance.seed());
    double[] heights = new double[peaks];
    DoubleStream.Builder weights = DoubleStream.builder();
    DoubleStream.Builder centres = DoubleStream.builder();
    for (int peak = 0; peak < peaks; peak++) {
      heights[peak] = peak == 0 ? 10 : 1.1 + 8.0 * (peak - 1) / (peaks - 2);
      double condition =
          peak == 0 ? firstCondition : StrictMath.pow(1000, ranks[peak - 1] / (peaks - 2.0));
      for (int rank : BbobInstance.order(size, instance.seed() + 1000L * peak)) {
        weights.add(StrictMath.pow(condition, rank / (size - 1.0) - 0.5));
      }
      double shrink = peak == 0 ? 0.8 : 1;
      double[] centre =
          Arrays.stream(places, peak * size, (peak + 1) * size)
              .map(u -> shrink * (2 * reach * u - reach))
              .toArray();
      Arrays.stream(rotation.times(centre)).forEach(centres);
    }
    return z.times(rotation)
        .with("h", heights)
        .with("w", weights.build().toArray())
        .with("c", centres.build().toArray())
        .value(
            Oscillation.of("v") + "^2 + penalty",
            "10 - max(h[p]*exp(-0.5/n*sum(w[(p-1)*n + i]*(z[i] - c[(p-1)*n + i])^2 for i in 1:n))"
                + " for p in 1:"
                + peaks
                + ")");
  }

  private Expr katsuura() {
    return z.shifted()
        .times(stretch(100))
        .with("a", powers(2, 1, 32))
        .with("b", powers(0.5, 1, 32))
        .value(
            "10/n^2*(prod((1 + i*sum(abs(a[j]*z[i] - floor(a[j]*z[i] + 0.5))*b[j] for j in"
                + " 1:32))^(10/n^1.2) for i in 1:n) - 1) + penalty");
  }

  private Expr lunacek() {
    double[] signs =
        Arrays.stream(BbobInstance.normal(size, instance.seed()))
            .map(g -> g < 0 ? -2 : 2)
            .toArray();
    return z.with("s", signs)
        .map("s*z - 2.5")
        .as("a")
        .times(stretch(100))
        .value(
            "min(sum(a[i]^2 for i in 1:n), n + v*sum((a[i] + 2.5 + sqrt(5.25/v))^2 for i in 1:n)) +"
                + " "
                + RIPPLES
                + " + 1e4*penalty",
            "1 - 1/(2*sqrt(n + 20) - 8.2)");
  }
}
