package io.chaoswarm.formula.language;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula as written, before its names mean anything. */
sealed interface Syntax {
  /** Where in the text a message about it points. */
  int at();

  record Literal(int at, double value) implements Syntax {}

  record Name(int at, String name) implements Syntax {}

  record Element(int at, String name, Syntax index) implements Syntax {}

  record Cell(int at, String row, Name column) implements Syntax {}

  record Prefix(int at, String operator, Syntax operand) implements Syntax {}

  /** Operators of one precedence, applied from the left. It is flat, since sums can be long. */
  record Chain(int at, Syntax first, List<Link> links) implements Syntax {}

  record Link(String operator, Syntax operand) {}

  record Call(int at, String function, List<Syntax> arguments) implements Syntax {}

  /** {@code function(term for ... for ...)}, the outermost loop first. */
  record Loop(int at, String function, Syntax term, List<Clause> clauses) implements Syntax {}

  /** {@code for name in from:to}, or without {@code to}, over a vector or a table. */
  record Clause(Name name, Syntax from, @Nullable Syntax to) {}
}
