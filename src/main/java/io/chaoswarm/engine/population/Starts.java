package io.chaoswarm.engine.population;

import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a population's particles begin. */
final class Starts {
  private static final Rule UNIFORM = Rule.step("x = lower + rand()*(upper - lower)").wall("clamp");
  private static final Rule WITHIN = Rule.step("x = low + rand()*width").wall("clamp");

  private Starts() {}

  /** In the box, or for a variable without bounds in the part of it that is searched first. */
  static Rule uniform(Model model) {
    Box near = model.variables().firstBounds();
    int n = model.dimension();
    return IntStream.range(0, n).allMatch(d -> near.width(d) == model.bounds().width(d))
        ? UNIFORM
        : WITHIN
            .withVector("low", IntStream.range(0, n).mapToDouble(near::lower).toArray())
            .withVector("width", IntStream.range(0, n).mapToDouble(near::width).toArray());
  }

  /**
   * Puts the problem's own points in the first places. A start may leave some coordinates to
   * chance, which keep what the rule gave them.
   */
  static void place(
      List<double[]> starts, Backend backend, @Nullable Launch rule, Buffer positions) {
    if (rule != null) {
      backend.run(Pass.of(rule));
    }
    double[][] rows = backend.read(positions, IntStream.range(0, starts.size()).toArray());
    for (int particle = 0; particle < rows.length; particle++) {
      double[] start = starts.get(particle);
      double[] row = rows[particle];
      Arrays.setAll(row, d -> Double.isNaN(start[d]) ? row[d] : start[d]);
    }
    Buffer given = backend.allocate(rows.length, positions.length, false);
    backend.write(given, RowSource.of(Arrays.asList(rows)));
    backend.copy(Copy.of(given, positions, rows.length));
    backend.release(given);
  }
}
