package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What a name in a formula stands for. */
public sealed interface Meaning {
  /** One number. */
  record Scalar(Expr value) implements Meaning {}

  /** Numbers read by index; {@code element} takes an index that counts from 0. */
  record Vector(int length, UnaryOperator<Expr> element) implements Meaning {}

  /**
   * Rows with named columns.
   *
   * @param column finds a column by name, or throws {@link IllegalArgumentException}
   */
  record Table(int rows, Function<String, Array> column) implements Meaning {}

  /** The row of a table that a loop has reached. */
  record Row(Table table, Expr index) implements Meaning {}
}
