package io.chaoswarm.problem;

import io.chaoswarm.problem.fit.Covariance;
import io.chaoswarm.problem.model.LeastSquares;
import io.chaoswarm.problem.model.ScoredPoint;
import io.chaoswarm.support.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The statistics of a least-squares fit, from the model's slopes at one point. Standard errors are
 * scaled by the residuals, so only the ratios of a fit's sigmas matter. It is immutable.
 */
public final class Fit {
  private final List<String> names;
  private final double[] responses;
  private final double[] fitted;
  private final Covariance covariance;
  private final double sum;
  private final double rSquared;

  Fit(LeastSquares squares, ScoredPoint point) {
    names = point.variables.coordinateNames();
    responses = squares.measured(point.position);
    fitted = squares.fitted(point.position);
    sum = point.values[0];
    double[] sigmas = squares.sigmas(point.position);
    double total =
        IntStream.range(0, squares.responses().size())
            .mapToDouble(k -> variation(sigmas, k * squares.rows(), (k + 1) * squares.rows()))
            .sum();
    rSquared = total > 0 ? 1 - sum / total : Double.NaN;
    covariance = new Covariance(squares, point);
  }

  /** The weighted squares of one response about its own mean. */
  private double variation(double[] sigmas, int first, int end) {
    double weights = 0;
    double mean = 0;
    for (int row = first; row < end; row++) {
      double weight = sigmas[first] * sigmas[first] / (sigmas[row] * sigmas[row]);
      weights += weight;
      mean += (responses[row] - mean) * (weight / weights);
    }
    double centre = mean;
    return IntStream.range(first, end)
        .mapToDouble(row -> (responses[row] - centre) / sigmas[row])
        .map(x -> x * x)
        .sum();
  }

  /**
   * Each variable's standard error, in the order of the position. It is NaN where none can be
   * given, and {@link #warnings} says why.
   */
  public Map<String, Double> standardErrors() {
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int d = 0; d < names.size(); d++) {
      errors.put(names.get(d), residualSd() * Math.sqrt(covariance.of(d, d)));
    }
    return errors;
  }

  /** The correlation matrix of the variables, with NaN where one has no standard error. */
  public double[][] correlations() {
    double[][] all = new double[names.size()][names.size()];
    for (int a = 0; a < all.length; a++) {
      for (int b = 0; b < all.length; b++) {
        double size = Math.sqrt(covariance.of(a, a)) * Math.sqrt(covariance.of(b, b));
        all[a][b] = a == b && size > 0 ? 1 : Math.max(-1, Math.min(1, covariance.of(a, b) / size));
      }
    }
    return all;
  }

  /**
   * The residual standard deviation, sqrt(sum of squares / degrees of freedom); NaN without any
   * degrees of freedom.
   */
  public double residualSd() {
    return degreesOfFreedom() > 0 ? Math.sqrt(sum / degreesOfFreedom()) : Double.NaN;
  }

  /** The share of the response's variance that the model explains, weighted as the fit is. */
  public double rSquared() {
    return rSquared;
  }

  /** The rows, less the parameters that the data determine. */
  public int degreesOfFreedom() {
    return fitted.length - covariance.rank();
  }

  /**
   * The model's value in each row; with several responses, all rows of the first, then of the next.
   */
  public double[] fitted() {
    return fitted.clone();
  }

  /** The response less the model in each row, not divided by any sigma. */
  public double[] residuals() {
    return IntStream.range(0, fitted.length)
        .mapToDouble(row -> responses[row] - fitted[row])
        .toArray();
  }

  /** Why standard errors are missing, a sentence for each cause. */
  public List<String> warnings() {
    return covariance.warnings();
  }

  @Override
  public String toString() {
    return "standard errors "
        + standardErrors()
        + ", residual deviation "
        + Numbers.brief(residualSd())
        + ", R² "
        + Numbers.rounded(rSquared, 6);
  }
}
