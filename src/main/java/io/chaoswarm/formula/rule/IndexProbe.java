package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.formula.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds a particle index that will leave its range, before anything is evaluated. It tries the ends
 * of what the index depends on. Whatever it cannot know is caught when the rule runs.
 */
public final class IndexProbe {
  /** A draw nearer than this to an end of its range is too rare to refuse a rule for. */
  private static final double EDGE = 1e-6;

  private IndexProbe() {}

  /**
   * Throws the error of the first such index.
   *
   * @param settings the value of each number that the rule is given
   */
  public static void check(
      RuleProgram rule,
      Map<String, Object> settings,
      int particles,
      int dimension,
      long iterations) {
    rule.checkOthers(particles);
    Map<String, Double> numbers = new HashMap<>();
    settings.forEach(
        (name, value) -> {
          if (value instanceof Double number) {
            numbers.put(name, number);
          }
        });
    numbers.putAll(
        Map.of(
            "N",
            (double) particles,
            "n",
            (double) dimension,
            "T",
            Math.max(1.0, (double) iterations)));
    for (Expr.Lookup lookup : rule.lookups()) {
      // With an `only` condition, the first or last particle may never take the step.
      boolean open =
          lookup.site != Expr.Lookup.SAFE
              && rule.only == null
              && !rule.source(lookup).startsWith("archive");
      for (int corner = 0; open && corner < 16; corner++) {
        numbers.put("t", (corner & 1) == 0 ? 1 : Math.max(1.0, (double) iterations));
        numbers.put("i", (corner & 2) == 0 ? 1.0 : particles);
        numbers.put("j", (corner & 4) == 0 ? 1.0 : dimension);
        Expr index = at(rule, lookup.row(), numbers, (corner & 8) == 0 ? EDGE : 1 - EDGE);
        if (Trees.postOrder(List.of(index)).stream()
            .noneMatch(
                node ->
                    node.varying()
                        || !node.counters().isEmpty()
                        || node instanceof Expr.Lookup
                        || node instanceof Expr.Reduce)) {
          double value = new Interpreter(index, List.of()).run();
          if (!(value >= 1 && value <= particles && value == Math.rint(value))) {
            throw rule.references().get(lookup.site).outOfRange(value, particles, false);
          }
        }
      }
    }
  }

  private static Expr at(RuleProgram rule, Expr index, Map<String, Double> numbers, double draw) {
    return Trees.rewrite(
            List.of(index),
            node -> {
              if (node instanceof Expr.Lookup lookup) {
                // Probe with the identity ranking, which is one that can occur.
                boolean ranks = Input.RANKINGS.contains(rule.source(lookup));
                return ranks ? lookup.row() : node;
              }
              Input input = rule.inputs().get(node);
              Double value =
                  input == null
                      ? null
                      : switch (input.kind()) {
                        case ITERATION_DRAW, PARTICLE_DRAW, STEP_DRAW -> Double.valueOf(draw);
                        case NUMBER, PARTICLE, COORDINATE -> numbers.get(input.name());
                        default -> null;
                      };
              return value == null ? node : Exprs.constant(value);
            })
        .get(0);
  }
}
