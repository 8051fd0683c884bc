package io.chaoswarm.study.plan;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.Records;
import io.chaoswarm.table.TableOptions;
import io.chaoswarm.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Figures that are quoted from papers. They stand beside a study's own, and take part in no test.
 */
public final class Published {
  /** Errors where the optimum is known, and else values. One that is not given is NaN. */
  public record Quote(double mean, double deviation, double median) {}

  /** Names of generated instances of LSGO and CEC functions, as opposed to the official ones. */
  private static final Pattern GENERATED = Pattern.compile("(?i)(lsgo|cec\\d+):\\w+:\\w+");

  public static final Published NONE = new Published();

  private boolean besideGenerated;
  private final Set<String> algorithms = new LinkedHashSet<>();
  private final Map<List<String>, Quote> quotes = new HashMap<>();

  /** The study's problems by each name that a file may call them. */
  private final Map<String, List<StudyProblem>> byName = new HashMap<>();

  private Published() {}

  /** Reads the files, and says which have rows of no problem in the study. */
  public Published(Map<Path, TableOptions> files, Plan plan, Consumer<String> notices) {
    for (Pool pool :
        files.isEmpty() ? List.<Pool>of() : plan.pools().stream().distinct().toList()) {
      StudyProblem problem = pool.problem();
      Stream<String> numbers =
          SuiteFunction.of(problem).stream()
              .flatMap(
                  each ->
                      Stream.of("f", "", each.suite() + ":").map(start -> start + each.function()));
      Stream.of(
              Stream.of(problem.label()),
              Stream.ofNullable(problem.spec()).map(ProblemSpec::name),
              numbers)
          .flatMap(names -> names)
          .map(name -> name.toLowerCase(Locale.ROOT))
          .distinct()
          .forEach(name -> byName.computeIfAbsent(name, first -> new ArrayList<>()).add(problem));
    }
    for (Path file : files.keySet()) {
      Set<String> unmatched = new LinkedHashSet<>();
      Records.read(
          TextFile.of(file),
          files.getOrDefault(file, TableOptions.NONE),
          List.of("problem", "algorithm"),
          line -> add(line, unmatched));
      if (!unmatched.isEmpty()) {
        notices.accept(
            file.getFileName()
                + ": leaving out the figures of "
                + Numbers.counted(unmatched.size(), "problem")
                + " that the study lacks, such as "
                + unmatched.iterator().next());
      }
    }
  }

  private void add(Records.Line line, Set<String> unmatched) {
    String name = line.text("problem");
    String algorithm = line.text("algorithm");
    double dimension = line.number("dimension", "dim", "d", "n");
    Quote quote =
        new Quote(
            line.number("mean_error", "mean"),
            line.number("std_error", "std", "sd", "deviation"),
            line.number("median_error", "median"));
    List<StudyProblem> meant = named(name, dimension);
    if (algorithm.isEmpty() || (Double.isNaN(quote.mean()) && Double.isNaN(quote.median()))) {
      throw line.mistake("a published figure needs an algorithm, and a mean or a median");
    } else if (meant.isEmpty()) {
      unmatched.add(
          "'"
              + Names.printable(name)
              + "'"
              + (Double.isNaN(dimension)
                  ? ""
                  : " with " + Numbers.exact(dimension) + " variables"));
    } else if (meant.size() > 1) {
      throw line.mistake(
          "'"
              + Names.printable(name)
              + "' could be '"
              + meant.get(0).title()
              + "' or '"
              + meant.get(1).title()
              + "'; give its label and its dimension");
    } else if (quotes.putIfAbsent(List.of(meant.get(0).title(), algorithm), quote) != null) {
      throw line.mistake(
          "'"
              + Names.printable(algorithm)
              + "' has a figure for '"
              + meant.get(0).title()
              + "' already");
    } else {
      algorithms.add(algorithm);
      ProblemSpec spec = meant.get(0).spec();
      besideGenerated |=
          spec != null
              && GENERATED.matcher(spec.name()).matches()
              && !spec.name().equalsIgnoreCase(name);
    }
  }

  /** A problem's own label goes before the other names, which several may share. */
  private List<StudyProblem> named(String name, double dimension) {
    List<StudyProblem> all =
        byName.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()).stream()
            .filter(problem -> Double.isNaN(dimension) || problem.dimension() == dimension)
            .toList();
    List<StudyProblem> labelled =
        all.stream().filter(each -> each.label().equalsIgnoreCase(name)).toList();
    return labelled.isEmpty() ? all : labelled;
  }

  /** Whether some figure of an official function stands beside a generated instance of it. */
  public boolean besideGenerated() {
    return besideGenerated;
  }

  /** In the order of the files. */
  public List<String> algorithms() {
    return List.copyOf(algorithms);
  }

  public Optional<Quote> of(StudyProblem problem, String algorithm) {
    return Optional.ofNullable(quotes.get(List.of(problem.title(), algorithm)));
  }
}
