package io.chaoswarm.cli.output;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.problem.Fit;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The best point of a run, for people to read.
 *
 * @param line prints a label and a text
 */
record PointReport(BiConsumer<String, String> line, Subject subject, Solution point) {
  private static final int MOST_LISTED = 10;

  void print(double standardError) {
    String noise =
        Double.isNaN(standardError)
            ? " (one draw, and probably a lucky one)"
            : " ± "
                + Numbers.rounded(standardError, 3)
                + " (the mean of fresh evaluations, and its standard error)";
    line.accept("best", Numbers.exact(point.value()) + (subject.noisy() ? noise : ""));
    printViolation();
    Optional<Fit> fit = point.fit();
    printVariables(fit.map(Fit::standardErrors).orElse(Map.of()));
    List<String> lets = new ArrayList<>();
    point
        .lets()
        .forEach(
            (name, values) ->
                lets.add(
                    name
                        + " = "
                        + listed(
                            Arrays.stream(values).mapToObj(x -> Numbers.rounded(x, 10)).toList())));
    lines("let", lets.subList(0, Math.min(MOST_LISTED, lets.size())));
    more(lets.size() - MOST_LISTED);
    fit.ifPresent(this::printFit);
  }

  void printViolation() {
    if (subject.constrained()) {
      line.accept(
          "violation",
          Numbers.exact(point.violation()) + (point.feasible() ? " (feasible)" : " (infeasible)"));
      Map<String, Double> violated = point.violated();
      lines(
          "violated",
          violated.entrySet().stream()
              .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
              .limit(MOST_LISTED)
              .map(
                  each ->
                      Names.withoutControls(each.getKey())
                          + ", by "
                          + Numbers.rounded(each.getValue(), 6))
              .toList());
      more(violated.size() - MOST_LISTED);
    }
  }

  /** Every variable with a name of its own is shown. */
  private void printVariables(Map<String, Double> errors) {
    Variables variables = PROBLEMS.modelOf(subject.problem()).variables();
    double[] position = point.position();
    Map<String, String> onBounds = point.onBounds();
    int left = position.length;
    for (Span span : variables.spans()) {
      // A short vector is listed whole, since "and n more" would save only a few lines.
      int listed = span.size() <= 2 * MOST_LISTED ? span.size() : MOST_LISTED;
      for (int d = span.first(); d < span.first() + listed; d++, left--) {
        String name = span.nameOf(d - span.first());
        double error = errors.getOrDefault(name, Double.NaN);
        String side = onBounds.remove(name);
        boolean endless =
            side != null
                && Double.isInfinite(
                    side.equals("lower")
                        ? variables.declared().lower(d)
                        : variables.declared().upper(d));
        line.accept(
            "  " + name,
            Names.withoutControls(span.shown(position[d]))
                + (Double.isNaN(error) ? "" : " ± " + Numbers.brief(error))
                + (side == null
                    ? ""
                    : endless
                        ? "  (as far as the search goes; there may be no optimum)"
                        : "  (on its " + side + " bound)"));
      }
    }
    more(left);
    if (!onBounds.isEmpty()) {
      line.accept("", "of those, " + Numbers.grouped(onBounds.size()) + " on a bound");
    }
  }

  private void printFit(Fit fit) {
    line.accept(
        "fit",
        "residual deviation "
            + Numbers.rounded(fit.residualSd(), 6)
            + ", R² "
            + Numbers.rounded(fit.rSquared(), 8)
            + ", "
            + Numbers.counted(fit.degreesOfFreedom(), "degree")
            + " of freedom"
            + (fit.standardErrors().values().stream().allMatch(error -> error.isNaN())
                ? ""
                : "; ± is one standard error"));
    List<String> names = List.copyOf(fit.standardErrors().keySet());
    double[][] correlations = fit.correlations();
    List<Map.Entry<String, Double>> pairs = new ArrayList<>();
    for (int a = 0; a < names.size(); a++) {
      for (int b = a + 1; b < names.size(); b++) {
        if (!Double.isNaN(correlations[a][b])) {
          pairs.add(Map.entry(names.get(a) + " with " + names.get(b), correlations[a][b]));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.getValue())));
    lines(
        "correlated",
        pairs.stream()
            .limit(MOST_LISTED)
            .map(pair -> pair.getKey() + ": " + Numbers.rounded(pair.getValue(), 6))
            .toList());
    more(pairs.size() - MOST_LISTED);
    fit.warnings().forEach(warning -> Log.notice(PointReport.class, warning));
  }

  private static String listed(List<String> values) {
    return values.size() == 1
        ? values.get(0)
        : values.stream()
            .limit(MOST_LISTED)
            .collect(Collectors.joining(", ", "[", values.size() > MOST_LISTED ? ", ...]" : "]"));
  }

  private void lines(String label, List<String> texts) {
    IntStream.range(0, texts.size()).forEach(k -> line.accept(k == 0 ? label : "", texts.get(k)));
  }

  private void more(int count) {
    if (count > 0) {
      line.accept("  and " + Numbers.grouped(count) + " more; --json prints them all", "");
    }
  }
}
