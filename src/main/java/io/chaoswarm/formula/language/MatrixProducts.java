package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.MatrixProduct;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sums that are one row of a large square matrix times a vector, as in {@code
 * sum(w[i]*A[i, j]*w[j] for j in 1:n)}. All rows are then computed at once, and the factors that
 * the loop does not change multiply the sum in place of each term.
 *
 * @param outside the place of the loop
 * @param inside that of its term
 */
record MatrixProducts(Binder binder, Place outside, Place inside) {
  /** A smaller product would gain too little to be worth another order of operations. */
  private static final int SMALLEST = 32;

  /** The sum of a term, or null if it is no such product. */
  @Nullable Expr of(Syntax term) {
    Place.Loop loop = inside.loops().get(outside.loops().size());
    Expr.Counter counter = loop.counter();
    if (!(term instanceof Syntax.Chain chain)
        || !chain.links().stream().allMatch(link -> link.operator().equals("*"))
        || counter.mostTrips() < SMALLEST
        || counter.lowest != 1
        || counter.counters().size() > 1
        || !new Meaning.Scalar(counter).equals(inside.scope().find(loop.name()))) {
      return null;
    }
    List<Syntax> changing =
        term.parts().stream().filter(part -> part.mentions(loop.name())).toList();
    for (int k = 0; changing.size() == 2 && k < 2; k++) {
      Expr value =
          changing.get(k) instanceof Syntax.Element entry
              ? row(entry, changing.get(1 - k), loop)
              : null;
      if (value != null) {
        return term.parts().stream()
            .filter(part -> !part.mentions(loop.name()))
            .map(part -> binder.bind(part, outside))
            .reduce(value, Expr::times);
      }
    }
    return null;
  }

  private @Nullable Expr row(Syntax.Element entry, Syntax factor, Place.Loop loop) {
    int size = (int) loop.counter().mostTrips();
    Meaning.Matrix matrix =
        binder.indices.matrixOf(binder.meaning(entry.at(), entry.name(), inside), entry);
    Array.Table entries = matrix == null ? null : matrix.constants();
    if (matrix == null || entries == null || matrix.rows() != size || matrix.columns() != size) {
      return null;
    }
    boolean turned = entry.indices().get(0).mentions(loop.name());
    Syntax which = entry.indices().get(turned ? 1 : 0);
    if (!(entry.indices().get(turned ? 0 : 1) instanceof Syntax.Name)
        || which.mentions(loop.name())) {
      return null;
    }
    Expr row = binder.indices.index(which, outside, "the row of " + entry.name(), 1, size);
    Affine rows = Affine.of(row);
    Expr.Counter column = Expr.Counter.below(size);
    Expr element =
        binder.bind(
            factor, outside.inside(loop.name(), column, new Meaning.Scalar(column.plus(1))));
    if (rows == null
        || 2 * (rows.highest() - rows.lowest()) < size
        || !element.varying()
        || !element.counters().equals(Set.of(column))) {
      return null;
    }
    double[] values =
        turned
            ? IntStream.range(0, size * size)
                .mapToDouble(at -> entries.values[at % size * size + at / size])
                .toArray()
            : entries.values;
    return MatrixProduct.of(values, size, new Array.Computed(column, element)).at(row);
  }
}
