package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What a name in a formula stands for. */
public sealed interface Meaning {
  /** One number. */
  record Scalar(Expr value) implements Meaning {}

  /** Numbers read by index; {@code element} takes an index that counts from 0. */
  record Vector(int length, UnaryOperator<Expr> element) implements Meaning {
    /** A vector of separate values. */
    public static Vector of(List<Expr> elements) {
      if (elements.stream().allMatch(Expr.Constant.class::isInstance)) {
        return new Vector(
            elements.size(),
            new Array.Table(
                    elements.stream().mapToDouble(each -> ((Expr.Constant) each).value).toArray())
                ::at);
      }
      return new Vector(
          elements.size(),
          index -> {
            if (index instanceof Expr.Constant known) {
              return elements.get((int) known.value);
            }
            Expr chosen = elements.get(0);
            for (int i = 1; i < elements.size(); i++) {
              chosen = Exprs.ifEqual(index, i, elements.get(i), chosen);
            }
            return chosen;
          });
    }
  }

  /**
   * Rows with named columns.
   *
   * @param column finds a column by name, or throws {@link IllegalArgumentException}
   */
  record Table(int rows, Function<String, Array> column) implements Meaning {}

  /** A name of a rule that each particle has: {@code x}, {@code x[a]} and {@code mean(x)}. */
  record Family(
      Function<Site, Expr> own, BiFunction<Expr, Site, Expr> element, Function<Site, Expr> mean)
      implements Meaning {
    /** A name that exists, but cannot be used here. */
    public static Family refused(String why) {
      Function<Site, Expr> refusal =
          site -> {
            throw site.mistake(why);
          };
      return new Family(refusal, (index, site) -> refusal.apply(site), refusal);
    }
  }

  /** A function beyond the language's own. Each call is made anew, so it may draw a number. */
  record Callable(int arity, BiFunction<List<Expr>, Site, Expr> call) {}

  /** The row of a table that a loop has reached. */
  record Row(Table table, Expr index) implements Meaning {}
}
