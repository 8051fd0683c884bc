package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.PointValues;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Tells whether the step of an integration was short enough, by repeating it with half of that.
 *
 * @param step the longest that was taken
 * @param halved compiles the objectives with each step cut in two
 */
public record StepCheck(double step, List<Expr> objectives, Supplier<List<Expr>> halved) {
  /** A change counts from this share of the value, as it then shows in the first three digits. */
  private static final double MATERIAL = 1e-3;

  /**
   * For a value near 0, as in a perfect fit, the tolerance is based on this share of the
   * objective's typical size in the box.
   */
  private static final double NEGLIGIBLE = 1e-5;

  private static final double[] ELSEWHERE = {0.15, 0.35, 0.55, 0.75};
  private static final String STIFF = "; a stiff system needs a step below its fastest time scale";

  /** What to tell the user of a point, if anything. */
  public Optional<String> warning(Variables variables, double[] position) {
    PointValues coarse = new PointValues(objectives, List.of());
    double[] values = coarse.at(position);
    double[] finer = PointValues.of(halved.get(), position);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k] + finer[k])) {
        return Optional.of(
            "the objective is not finite with "
                + (Double.isFinite(values[k]) ? "half " : "")
                + "the step "
                + Numbers.brief(step)
                + " of [ode]; try step = "
                + Numbers.rounded(step / 10, 1)
                + STIFF);
      }
      double change = Math.abs(finer[k] - values[k]);
      double allowed = MATERIAL * Math.abs(finer[k]);
      allowed =
          change <= allowed
              ? allowed
              : Math.max(allowed, MATERIAL * NEGLIGIBLE * usualSize(coarse, k, variables));
      if (change > allowed) {
        // The error falls with the fourth power of the step.
        double share = Math.max(0.1, Math.min(0.5, 0.7 * Math.pow(allowed / change, 0.25)));
        return Optional.of(
            "half the step of [ode] changes the objective from "
                + Numbers.rounded(values[k], 6)
                + " to "
                + Numbers.rounded(finer[k], 6)
                + ", so the result is not accurate; try step = "
                + Numbers.rounded(share * step, 1)
                + STIFF);
      }
    }
    return Optional.empty();
  }

  private static double usualSize(PointValues objectives, int objective, Variables variables) {
    Box box = variables.firstBounds();
    return Arrays.stream(ELSEWHERE)
        .mapToObj(
            share ->
                variables.decode(
                    IntStream.range(0, box.dimension())
                        .mapToDouble(d -> box.at(d, share))
                        .toArray()))
        .mapToDouble(point -> Math.abs(objectives.at(point)[objective]))
        .filter(Double::isFinite)
        .min()
        .orElse(0);
  }
}
