package io.chaoswarm.study.plan;

import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A name that stands for several functions of a suite, as {@code lsgo} and {@code bbob:1-5:1-3}.
 */
public final class SuiteRange {
  private static final Pattern NAME =
      Pattern.compile("(\\w+)(?::(\\d{1,6}(?:-\\d{1,6})?)(?::(\\d{1,6}(?:-\\d{1,6})?))?)?");

  /** Each suite's functions, which may have gaps. */
  private static final Map<String, List<Integer>> FUNCTIONS =
      Map.of(
          "bbob", numbers("1-24"),
          "lsgo", numbers("1-15"),
          "cec2017", numbers("1-30").stream().filter(function -> function != 2).toList(),
          "cec2022", numbers("1-12"),
          "zdt", List.of(1, 2, 3, 4, 6),
          "dtlz", numbers("1-7"),
          "wfg", numbers("1-9"),
          "uf", numbers("1-10"),
          "lsmop", numbers("1-9"));

  /** The BBOB instances of a name that states none: COCO's usual 15. */
  private static final String BBOB_INSTANCES = "1-15";

  private static final int MOST_PROBLEMS = 100_000;

  private SuiteRange() {}

  /** The problems' names, function by function. Any other name stands for itself. */
  public static List<String> expand(String name) {
    Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
    List<Integer> all = parts.matches() ? FUNCTIONS.get(parts.group(1)) : null;
    if (all == null || (parts.group(3) != null && !name.contains("-"))) {
      return List.of(name);
    }
    String suite = parts.group(1);
    List<Integer> functions = parts.group(2) == null ? all : numbers(parts.group(2));
    String instances =
        parts.group(3) == null && suite.equals("bbob") ? BBOB_INSTANCES : parts.group(3);
    if (instances == null
        && parts.group(2) != null
        && !name.contains("-")
        && !hasPlainNames(suite)) {
      return List.of(name);
    }
    List<String> names = new ArrayList<>();
    for (int function : functions) {
      // A range passes over a gap within it. Any other unknown number stays, to be refused.
      if (all.contains(function)
          || function == functions.get(0)
          || function > all.get(all.size() - 1)) {
        names.addAll(members(suite, function, instances));
      }
      if (names.size() > MOST_PROBLEMS) {
        throw new IllegalArgumentException("'" + name + "' is more than 100,000 problems");
      }
    }
    return names;
  }

  private static boolean hasPlainNames(String suite) {
    return Benchmark.names().contains(suite + 1);
  }

  private static List<String> members(String suite, int function, @Nullable String instances) {
    String stem = suite + (hasPlainNames(suite) ? "" : ":") + function;
    return instances == null
        ? List.of(stem)
        : numbers(instances).stream().map(instance -> stem + ":" + instance).toList();
  }

  private static List<Integer> numbers(String range) {
    String[] ends = range.split("-", -1);
    int first = Integer.parseInt(ends[0]);
    int last = Integer.parseInt(ends[ends.length - 1]);
    if (last < first) {
      throw new IllegalArgumentException(
          "the range " + Names.printable(range) + " is empty; put the smaller number first");
    }
    return IntStream.rangeClosed(first, last).boxed().toList();
  }
}
