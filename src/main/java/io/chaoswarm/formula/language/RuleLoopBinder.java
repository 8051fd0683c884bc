package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import java.util.Map;
import java.util.function.Function;

/** Binds the loops of a rule. A short one between plain numbers is written out term by term. */
final class RuleLoopBinder {
  private static final int MOST_WRITTEN_OUT = 64;

  private final Binder binder;
  private int writtenOut;

  RuleLoopBinder(Binder binder) {
    this.binder = binder;
  }

  Expr bind(
      OpenEndedLoops loops,
      Reduction reduction,
      Syntax.Clause clause,
      Place place,
      Function<Place, Expr> term) {
    Site site = binder.site(clause.from(), place);
    if (clause.to() == null) {
      throw site.mistake("a loop of a rule runs over a range, such as 1:n, 1:N or 1:3");
    }
    String name = clause.name().name();
    Expr from = binder.bind(clause.from(), place);
    Expr to = binder.bind(clause.to(), place);
    if (!(from instanceof Expr.Constant first && to instanceof Expr.Constant last)
        || last.value - first.value >= MOST_WRITTEN_OUT) {
      return loops.reduce(
          reduction,
          from,
          to,
          site,
          (value, names) -> {
            Place inside = place;
            for (Map.Entry<String, Meaning> each : names.entrySet()) {
              inside = inside.knowing(each.getKey(), each.getValue());
            }
            return term.apply(inside.knowing(name, new Meaning.Scalar(value)));
          });
    }
    Expr value = Exprs.constant(reduction.identity);
    for (int k = 0; first.value + k <= last.value; k++) {
      if (++writtenOut > MOST_WRITTEN_OUT * MOST_WRITTEN_OUT) {
        throw site.mistake(
            "the loops of a line that run between plain numbers have at most 4,096 terms in all");
      }
      Meaning counted = new Meaning.Scalar(Exprs.constant(first.value + k));
      value = reduction.combine(value, term.apply(place.knowing(name, counted)));
    }
    return value;
  }
}
