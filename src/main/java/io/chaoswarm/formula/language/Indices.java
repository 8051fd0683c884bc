package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.math.Rounding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds indices and the ends of loops, each of which is proved to be whole and in range. */
final class Indices {
  private static final long LARGEST_COUNTER = 1_000_000_000;

  /** A whole number that stays within its limits even where its value is not used. */
  private record Whole(Expr value, long lowest, long highest) {}

  private final Binder binder;

  Indices(Binder binder) {
    this.binder = binder;
  }

  Expr element(Syntax.Element element, Meaning meaning, Place place) {
    String name = element.name();
    List<Syntax> indices = element.indices();
    if (meaning instanceof Meaning.Scalar || meaning instanceof Meaning.Defined) {
      throw mistake(element, "'" + name + "' is not a vector, so it takes no index");
    }
    Meaning.Matrix matrix = matrixOf(meaning, element);
    if (indices.size() != (matrix == null ? 1 : 2)) {
      throw mistake(
          element,
          matrix == null
              ? "'" + name + "' takes one index, not " + indices.size()
              : "'" + name + "' takes a row and a column, as in " + name + "[i, j]");
    }
    Syntax first = indices.get(0);
    if (matrix != null) {
      return matrix.at(
          index(first, place, "the row of " + name, 1, matrix.rows()),
          index(indices.get(1), place, "the column of " + name, 1, matrix.columns()));
    } else if (meaning instanceof Meaning.Family family) {
      return family.element().apply(binder.bind(first, place), binder.site(first, place));
    } else if (meaning instanceof Meaning.Row row) {
      return cell(row, element, place);
    }
    Meaning.Vector vector = (Meaning.Vector) meaning;
    return vector.element().apply(index(first, place, "the index of " + name, 1, vector.length()));
  }

  /** What two indices read, or null if it takes fewer. */
  Meaning.@Nullable Matrix matrixOf(Meaning meaning, Syntax where) {
    return meaning instanceof Meaning.Table table
        ? binder.reading(where.at(), table.numbers())
        : meaning instanceof Meaning.Matrix matrix ? matrix : null;
  }

  private Expr cell(Meaning.Row row, Syntax.Element element, Place place) {
    Syntax column = element.indices().get(0);
    Meaning.Table table = row.table();
    if (ColumnUses.isColumnNumber(column)) {
      int number = (int) ((Syntax.Literal) column).value();
      return binder.reading(column.at(), () -> table.numbered().apply(number)).at(row.index());
    }
    Meaning.Matrix numbers = binder.reading(element.at(), table.numbers());
    String role = "the column of " + element.name();
    return numbers.at(
        row.index(), index(column, place, role, table.labels() + 1, numbers.columns()));
  }

  /** Binds an index that is written counting from {@code first}, and returns it counting from 0. */
  Expr index(Syntax syntax, Place place, String role, int first, int count) {
    Ranges.Range allowed = new Ranges.Range(first, first + count - 1L);
    Expr value = binder.bind(syntax, place);
    if (!value.varying() || place.scope().domains().isEmpty()) {
      return whole(value, syntax, place, role, allowed).value().minus(first);
    }
    String flaw = IndexProof.flaw(value, place, allowed);
    if (flaw != null) {
      throw mistake(syntax, role + " " + flaw);
    }
    return confined(value, allowed).minus(first);
  }

  Expr.Counter counter(Syntax start, Syntax end, Place place) {
    Ranges.Range allowed = new Ranges.Range(-LARGEST_COUNTER, LARGEST_COUNTER);
    Whole from = whole(binder.bind(start, place), start, place, "the start of the loop", allowed);
    Whole to = whole(binder.bind(end, place), end, place, "the end of the loop", allowed);
    return new Expr.Counter(from.value(), to.value(), from.lowest(), to.highest());
  }

  private Whole whole(Expr value, Syntax syntax, Place place, String role, Ranges.Range allowed) {
    if (!Place.knownBeforeRun(value)) {
      throw mistake(
          syntax,
          role
              + (value.varying()
                  ? " may not depend on the variables"
                  : " may not hold a loop that depends on a counter"));
    }
    Affine affine = Affine.of(value);
    if (affine != null
        && affine.lowest() >= allowed.lowest()
        && affine.highest() <= allowed.highest()) {
      return new Whole(value, affine.lowest(), affine.highest());
    }
    Ranges.Range used;
    try {
      used = Ranges.ofUsedValues(value, place, allowed);
    } catch (Ranges.Violation e) {
      throw mistake(syntax, role + " " + e.getMessage());
    }
    return used.lowest() > used.highest()
        ? new Whole(Exprs.constant((double) Math.max(1, allowed.lowest())), 1, 1)
        : new Whole(confined(value, used), used.lowest(), used.highest());
  }

  /** Both sides of an `if` are computed, so the side that is not used must be harmless too. */
  private static Expr confined(Expr value, Ranges.Range range) {
    Expr lowest = Exprs.constant((double) range.lowest());
    Expr highest = Exprs.constant((double) range.highest());
    Expr capped = Exprs.ifLess(value, highest, Rounding.FLOOR.call(value), highest);
    return Exprs.ifLess(lowest, value, capped, lowest);
  }

  private IllegalArgumentException mistake(Syntax where, String cause) {
    return binder.source.mistake(where.at(), cause);
  }
}
