package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Routine;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem's variables: their names, box, steps and starting points. */
public final class Variables {
  /**
   * One declared variable.
   *
   * @param first its first coordinate
   * @param vector whether it is read by index
   * @param grid its values, or null if it is continuous
   */
  public record Span(String name, int first, int size, boolean vector, @Nullable Grid grid) {}

  private final Box bounds;
  private final List<Span> spans;
  private final boolean named;
  private final List<double[]> starts;
  private final Map<Span, Routine> snaps = new LinkedHashMap<>();

  /** In a start, NaN stands for a coordinate that is left to chance. */
  public Variables(Box bounds, List<Span> spans, boolean named, List<double[]> starts) {
    this.bounds = bounds;
    this.spans = spans;
    this.named = named;
    this.starts = starts;
    for (Span span : spans) {
      Grid grid = span.grid();
      if (grid != null) {
        snaps.put(
            span,
            Routine.of("snap" + span.first(), x -> grid.nearest(x, bounds.upper(span.first()))));
      }
    }
  }

  /** The continuous vector x. */
  public static Variables of(Box bounds) {
    return new Variables(
        bounds, List.of(new Span("x", 0, bounds.dimension(), true, null)), false, List.of());
  }

  /** The same variables without steps, for points that are evaluated as given. */
  public Variables continuous() {
    return new Variables(
        bounds,
        spans.stream()
            .map(span -> new Span(span.name(), span.first(), span.size(), span.vector(), null))
            .toList(),
        named,
        starts);
  }

  public Box bounds() {
    return bounds;
  }

  public List<Span> spans() {
    return spans;
  }

  /** Whether the user chose the names. */
  public boolean named() {
    return named;
  }

  public List<double[]> starts() {
    return starts;
  }

  public boolean stepped() {
    return !snaps.isEmpty();
  }

  /**
   * Moves stepped coordinates to their grids, in place. Particles themselves move freely, and only
   * the objective and the result see the steps.
   */
  public double[] snap(double[] position) {
    snaps.forEach(
        (span, snap) -> {
          for (int d = span.first(); d < span.first() + span.size(); d++) {
            position[d] = snap.apply(position[d]);
          }
        });
    return position;
  }

  /** A coordinate of the position as the objective sees it. */
  public Expr snapped(Expr index) {
    Affine known = Affine.of(index);
    long lowest = known == null ? 0 : known.lowest();
    long highest = known == null ? bounds.dimension() - 1 : known.highest();
    Expr x = Array.POSITION.at(index);
    Expr value = x;
    for (Map.Entry<Span, Routine> each : snaps.entrySet()) {
      int first = each.getKey().first();
      int end = first + each.getKey().size();
      if (first <= lowest && highest < end) {
        return each.getValue().call(x);
      } else if (first <= highest && lowest < end) {
        value =
            Exprs.ifLess(
                index, first, value, Exprs.ifLess(index, end, each.getValue().call(x), value));
      }
    }
    return value;
  }

  /** The name of each coordinate, such as {@code radius} or {@code x[1]}. */
  public List<String> coordinateNames() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        Span span =
            spans.stream()
                .filter(each -> index < each.first() + each.size())
                .findFirst()
                .orElseThrow();
        return span.vector() ? span.name() + "[" + (index - span.first() + 1) + "]" : span.name();
      }

      @Override
      public int size() {
        return bounds.dimension();
      }
    };
  }
}
