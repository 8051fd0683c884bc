package io.chaoswarm.problem.fit;

import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.random.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One small fit, which its caller evaluates together with many others: descents from random starts
 * until another minimum is unlikely, then the best to full precision, then its standard errors.
 */
public final class MultistartFit {
  /** A descent starts at the best of this many random points. */
  private static final int SAMPLES = 8;

  private static final int MOST_STARTS = 100;

  /** A descent ends when it can gain no more than this share of the sum; the best then goes on. */
  private static final double ROUGH = 1e-6;

  private static final double EXACT = 1e-14;
  private static final int MOST_ROUGH_ITERATIONS = 60;
  private static final int MOST_ITERATIONS = 1000;

  /** Sums within this share of each other count as one minimum. */
  private static final double SAME = 1e-4;

  /** A sum this far below that of a start is a perfect fit, which no other minimum can beat. */
  private static final double PERFECT = 1e-20;

  private static final int MOST_SLOPE_ROUNDS = 3;

  /** About the relative error of a central difference. */
  private static final double SLOPE_ERROR = 1e-9;

  private enum Phase {
    SAMPLE,
    DESCEND,
    REFINE,
    SLOPES,
    DONE
  }

  private final Variables variables;
  private final Box first;
  private final int[] free;
  private final SplitMix64 random;
  private final List<Double> minima = new ArrayList<>();
  private Phase phase = Phase.SAMPLE;
  private final double[][] samples;
  private LevenbergMarquardt descent;
  private LevenbergMarquardt best;
  private double leastStart = Double.POSITIVE_INFINITY;
  private int starts;
  private int slopeRounds;
  private double[] steps = {};
  private double[] values = {};
  private long evaluations;
  private final List<Double> errors = new ArrayList<>();
  private List<String> warnings = List.of();

  public MultistartFit(Variables variables, long seed) {
    this.variables = variables;
    first = variables.firstBounds();
    free =
        IntStream.range(0, first.dimension())
            .filter(d -> variables.bounds().width(d) > 0)
            .toArray();
    random = new SplitMix64(seed);
    samples = new double[mostAsked(first.dimension())][first.dimension()];
    best = new LevenbergMarquardt(variables.bounds(), free, new double[first.dimension()]);
    descent = best;
  }

  /** The most points that {@link #ask} can return for a fit of this dimension. */
  public static int mostAsked(int dimension) {
    return Math.max(SAMPLES, 2 * dimension + 1);
  }

  /** Fills the first rows with the values of the variables at each point, and returns how many. */
  public int ask(double[][] points) {
    int count =
        switch (phase) {
          case DONE -> 0;
          case SAMPLE -> copySamples(sample(), points);
          case SLOPES -> copySamples(centralDifferences(), points);
          case DESCEND, REFINE -> descent.ask(points);
        };
    for (int k = 0; phase != Phase.SLOPES && variables.encoded() && k < count; k++) {
      variables.decode(points[k]);
    }
    evaluations += count;
    return count;
  }

  private int copySamples(int count, double[][] points) {
    for (int k = 0; k < count; k++) {
      System.arraycopy(samples[k], 0, points[k], 0, samples[k].length);
    }
    return count;
  }

  /** The user's own starts come first. */
  private int sample() {
    double[] stated =
        starts < variables.starts().size()
            ? variables.encode(variables.starts().get(starts))
            : null;

    for (int k = 0; k < SAMPLES; k++) {
      for (int d = 0; d < first.dimension(); d++) {
        double drawn = first.at(d, random.next());
        // People leave bounds wide, so every fourth start looks at smaller magnitudes too.
        drawn = starts % 4 == 3 ? first.clamp(d, Math.scalb(drawn, -random.below(20))) : drawn;
        samples[k][d] = stated == null || Double.isNaN(stated[d]) ? drawn : stated[d];
      }
    }
    return SAMPLES;
  }

  /** The weighted residuals at each of those points, which it may overwrite. */
  public void tell(double[][] residuals) {
    if (phase == Phase.SAMPLE) {
      start(residuals);
    } else if (phase == Phase.SLOPES) {
      takeSlopes(residuals);
    } else {
      descent.tell(residuals);
    }
    if (phase == Phase.DESCEND
        && (descent.converged(ROUGH) || descent.iterations >= MOST_ROUGH_ITERATIONS)) {
      endDescent();
    }
    if (phase == Phase.REFINE && (best.converged(EXACT) || best.iterations >= MOST_ITERATIONS)) {
      values = variables.decode(best.position.clone());
      steps =
          Arrays.stream(free)
              .mapToDouble(d -> Jacobian.CHANGE * Math.max(Math.abs(values[d]), 1e-3 * reach(d)))
              .toArray();
      phase = Double.isFinite(best.sum) ? Phase.SLOPES : Phase.DONE;
    }
  }

  private void start(double[][] residuals) {
    int chosen = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < SAMPLES; k++) {
      double sum = LevenbergMarquardt.dot(residuals[k], residuals[k]);
      chosen = sum < least ? k : chosen;
      least = sum < least ? sum : least;
    }
    leastStart = Math.min(leastStart, least);
    starts++;
    descent = new LevenbergMarquardt(variables.bounds(), free, samples[chosen]);
    phase = Phase.DESCEND;
  }

  private void endDescent() {
    double sum = descent.sum;
    best = sum < best.sum || starts == 1 ? descent : best;
    if (Double.isFinite(sum)
        && minima.stream().noneMatch(known -> Math.abs(known - sum) <= SAME * sum)) {
      minima.add(sum);
    }
    // Boender and Rinnooy Kan's rule (1987): stop when under 0.5 unseen minima are expected.
    double found = minima.size();
    boolean enough =
        found > 0
            && starts > found + 2
            && found * (starts - 1) / (starts - found - 2) < found + 0.5;
    boolean perfect = Double.isFinite(best.sum) && best.sum <= PERFECT * leastStart;
    boolean ends =
        perfect || (starts >= variables.starts().size() && (enough || starts >= MOST_STARTS));
    phase = ends ? Phase.REFINE : Phase.SAMPLE;
    descent = best;
  }

  private double reach(int d) {
    return Math.min(1, variables.declared().width(d));
  }

  private int centralDifferences() {
    int count = 2 * free.length + 1;
    for (int k = 0; k < count; k++) {
      System.arraycopy(values, 0, samples[k], 0, values.length);
    }
    for (int k = 0; k < 2 * free.length; k++) {
      int d = free[k / 2];
      samples[k][d] =
          variables.declared().clamp(d, values[d] + (k % 2 == 0 ? steps[k / 2] : -steps[k / 2]));
    }
    return count;
  }

  private void takeSlopes(double[][] residuals) {
    double[] centre = residuals[2 * free.length];
    double[][] slopes = new double[free.length][centre.length];
    double size = Jacobian.norm(centre);
    for (int k = 0; k < free.length; k++) {
      double span = samples[2 * k][free[k]] - samples[2 * k + 1][free[k]];
      for (int row = 0; row < centre.length; row++) {
        slopes[k][row] = (residuals[2 * k][row] - residuals[2 * k + 1][row]) / span;
      }
      size += Math.abs(values[free[k]]) * Jacobian.norm(slopes[k]);
    }
    boolean again = false;
    for (int k = 0; k < free.length; k++) {
      double better =
          Math.min(
              Jacobian.CHANGE * size / Jacobian.norm(slopes[k]),
              1e-3 * Math.max(Math.abs(values[free[k]]), reach(free[k])));
      again |= better > 100 * steps[k] || better < steps[k] / 100;
      steps[k] = better > 0 ? better : steps[k];
    }
    if (!again || ++slopeRounds == MOST_SLOPE_ROUNDS) {
      conclude(centre, size, slopes);
    }
  }

  private void conclude(double[] centre, double size, double[][] slopes) {
    Slopes known =
        new Slopes() {
          @Override
          public double[] residuals() {
            return centre;
          }

          @Override
          public double size() {
            return size;
          }

          @Override
          public Column column(int variable) {
            return new Column(slopes[Arrays.binarySearch(free, variable)], SLOPE_ERROR);
          }
        };
    Covariance covariance =
        new Covariance(
            known, variables, values, best.sum, false, () -> "the sum of squares is not finite");
    double variance = best.sum / (centre.length - covariance.rank());
    IntStream.range(0, values.length)
        .forEach(d -> errors.add(Math.sqrt(variance * covariance.of(d, d))));
    warnings = covariance.warnings();
    phase = Phase.DONE;
  }

  public boolean done() {
    return phase == Phase.DONE;
  }

  /** The least sum, which is infinite if no point had a finite one. */
  public double sum() {
    return best.sum;
  }

  public double[] values() {
    return values;
  }

  public List<Double> standardErrors() {
    return errors;
  }

  public List<String> warnings() {
    return warnings;
  }

  public long evaluations() {
    return evaluations;
  }
}
