package io.chaoswarm.bridge;

import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.benchmark.spec.Selection;
import io.chaoswarm.support.Facades;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** What the command line, studies and reproductions ask of a {@link Benchmark}. */
public final class Benchmarks {
  private Benchmarks() {}

  /**
   * Whether a name is meant as a file's, counted from a folder, and not as a built-in problem's.
   */
  public static boolean namesFile(String name, Path folder) {
    return !Benchmark.names().contains(name.toLowerCase(Locale.ROOT))
        && (name.matches("(?s).*[./\\\\].*")
            || (!name.contains(":") && Files.exists(folder.resolve(name))));
  }

  /** One line on its size and box. */
  public static String summary(Benchmark benchmark) {
    return Facades.unwrap(benchmark, Selection.class).builtin().summary();
  }

  /** Whether users choose its number of variables. */
  public static boolean resizable(Benchmark benchmark) {
    return Facades.unwrap(benchmark, Selection.class).builtin().resizable();
  }

  /** Shifts ZDT or DTLZ so that each variable, from 0, is best at a given share of its range. */
  public static Benchmark bestAt(Benchmark benchmark, IntToDoubleFunction shares) {
    Selection before = Facades.unwrap(benchmark, Selection.class);
    Builtin.Choice shifted =
        new Builtin.Choice(null, null, null, null, null, shares, null).over(before.choice());
    return Facades.wrap(new Selection(before.builtin(), shifted), Benchmark.class);
  }
}
