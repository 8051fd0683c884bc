package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.support.Names;
import io.chaoswarm.text.Origin;
import java.util.Set;
import java.util.function.Supplier;

/** One equation of a rule. Its form is checked when it is made, and its names later. */
public record Line(Section section, String name, String formula, Origin origin) {
  public Line {
    try {
      Scope.checkName(name);
    } catch (IllegalArgumentException e) {
      throw origin.mistake("'" + Names.printable(name) + "' cannot be assigned: " + e.getMessage());
    }
    name = Scope.canonical(name);
    origin.get(() -> withHintsForRules(() -> Scope.namesIn(formula)));
  }

  /**
   * Rewords formula hints for rules: x[i] is a coordinate in a formula, but a particle in a rule.
   */
  static <T> T withHintsForRules(Supplier<T> action) {
    try {
      return action.get();
    } catch (IllegalArgumentException e) {
      String[] parts = String.valueOf(e.getMessage()).split("(?=\n)", 2);
      parts[0] =
          parts[0]
              .replace("x[i]^2 for i in 1:n", "x^2 for j in 1:n")
              .replace("a[i]*b[i] for i in 1:n", "x*g for j in 1:n")
              .replace("for i in 1:n", "for a in 1:N");
      throw new IllegalArgumentException(String.join("", parts), e);
    }
  }

  /** The names that it reads. */
  Set<String> reads() {
    return Scope.namesIn(formula);
  }

  /** From text such as {@code v = w*v}. */
  public static Line parse(Section section, String equation) {
    int equals = equation.indexOf('=');
    if (equals < 0 || equation.startsWith("==", equals)) {
      throw new IllegalArgumentException(
          "a line of a rule is 'name = formula', not '" + Names.printable(equation) + "'");
    }
    return new Line(
        section,
        equation.substring(0, equals).strip(),
        equation.substring(equals + 1).strip(),
        Origin.JAVA);
  }
}
