package io.chaoswarm.engine.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleProgram;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes the loops out of a rule's expressions. Each becomes a move of its own, which runs first and
 * leaves its values in a buffer. So the rule's own move stays free of loops, and can be fused with
 * the objective.
 */
final class LoopResults {
  /** A loop that depends on no other's counter, and what its value differs with. */
  record Result(Expr.Reduce loop, String name, boolean byParticle, boolean byCoordinate) {
    Operands.Role role() {
      return byCoordinate ? Operands.Role.ROW_RESULT : Operands.Role.NUMBER_RESULT;
    }
  }

  /** By the placeholders that stand for them, each after those that it reads. */
  final Map<Expr, Result> all = new LinkedHashMap<>();

  private final RuleProgram program;

  LoopResults(RuleProgram program) {
    this.program = program;
  }

  List<Expr> takenOut(List<Expr> roots) {
    return Trees.rewrite(
        roots,
        node ->
            node instanceof Expr.Reduce loop && loop.counters().isEmpty()
                ? placeholder(loop)
                : node);
  }

  private Expr placeholder(Expr.Reduce loop) {
    boolean byParticle = false;
    boolean byCoordinate = false;
    for (Expr node : Trees.withTerms(List.of(loop))) {
      Input input = program.inputs().get(node);
      Result inner = all.get(node);
      boolean hasCoordinates =
          input != null
              ? input.kind().byCoordinate
              : node instanceof Expr.Lookup lookup && Input.hasCoordinates(program.source(lookup));
      byParticle |=
          (input != null && input.kind().byParticle) || (inner != null && inner.byParticle);
      byCoordinate |=
          (hasCoordinates && program.columnOf(node) == null)
              || (inner != null && inner.byCoordinate);
    }
    Expr placeholder = new Expr.Parameter();
    all.put(placeholder, new Result(loop, "loop " + all.size(), byParticle, byCoordinate));
    return placeholder;
  }
}
