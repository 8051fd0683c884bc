package io.chaoswarm.study.plan;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.Precision;
import io.chaoswarm.benchmark.spec.OfficialData;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.run.Watch;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.TableOptions;
import io.chaoswarm.text.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study as it was stated, in a file or in Java. */
public final class StudyDefinition {

  private static final long MOST_PER_VARIABLE = 100_000_000_000L;

  public String title = "Study";
  public long seed = 1;
  public Precision precision = Precision.DOUBLE;

  public Correction correction = Correction.HOLM;
  public boolean commonSeeds;

  /** The stop options of {@code run}. */
  public Map<String, String> budget = Map.of();

  /** For "shift" and "rotate": a seed, "true" for the study's own, or "false". */
  public final Map<String, String> motions = new TreeMap<>();

  /** The folder of the suites' official files. */
  public @Nullable Path data;

  /** The files of published figures. */
  public final Map<Path, TableOptions> published = new LinkedHashMap<>();

  final List<Path> inputs = new ArrayList<>();
  private final List<Function<StudyDefinition, List<StudyProblem>>> problemSources =
      new ArrayList<>();
  private final List<StudyAlgorithm> algorithms = new ArrayList<>();
  private List<Integer> dimensions = List.of();
  private List<String> indicators = List.of();
  private List<String> logged = List.of();
  private int runs;
  private long perVariable;
  private double tolerance = 1e-8;

  public StudyDefinition copy() {
    StudyDefinition copy = new StudyDefinition();
    copy.title = title;
    copy.seed = seed;
    copy.precision = precision;
    copy.budget = budget;
    copy.data = data;
    copy.motions.putAll(motions);
    copy.inputs.addAll(inputs);
    copy.published.putAll(published);
    copy.problemSources.addAll(problemSources);
    copy.algorithms.addAll(algorithms);
    copy.dimensions = dimensions;
    copy.runs = runs;
    copy.correction = correction;
    copy.commonSeeds = commonSeeds;
    copy.logged = logged;
    copy.indicators = indicators;
    copy.perVariable = perVariable;
    copy.tolerance = tolerance;
    return copy;
  }

  public void add(ProblemSpec spec) {
    add(spec, Origin.JAVA);
  }

  void add(ProblemSpec spec, Origin origin) {
    problemSources.add(
        whole ->
            origin.get(
                () ->
                    whole.sized(spec).stream()
                        .map(whole::moved)
                        .map(whole::withData)
                        .map(each -> StudyProblem.of(each, null))
                        .toList()));
  }

  public void add(String label, Problem problem, double[][] reference) {
    problemSources.add(whole -> List.of(StudyProblem.of(label, problem, reference)));
  }

  public void indicators(List<String> names) {
    indicators = names.stream().map(QualityMetric::checked).distinct().toList();
  }

  public void log(List<String> names) {
    logged = Watch.NOTHING.and(names).logged();
  }

  public void add(StudyAlgorithm algorithm) {
    if (algorithm.label().isBlank()) {
      throw new IllegalArgumentException("an algorithm's label may not be empty");
    } else if (algorithms.stream().anyMatch(other -> other.label().equals(algorithm.label()))) {
      throw new IllegalArgumentException(
          "two algorithms are called '" + algorithm.label() + "'; give one a label of its own");
    }
    algorithms.add(algorithm);
    inputs.addAll(Algorithms.inputsOf(algorithm.algorithm()));
  }

  public void dimensions(List<Integer> sizes) {
    sizes.forEach(Box::checkDimension);
    dimensions = sizes.stream().distinct().toList();
  }

  public void runs(int count) {
    Plan.checkRuns(count);
    runs = count;
  }

  /** Sets the budget of evaluations to {@code count} times each problem's dimension. */
  public void evaluationsPerVariable(long count) {
    if (count < 1 || count > MOST_PER_VARIABLE) {
      throw new IllegalArgumentException(
          "the evaluations for each variable must be from 1 to "
              + Numbers.grouped(MOST_PER_VARIABLE)
              + ", not "
              + Numbers.grouped(count));
    }
    perVariable = count;
  }

  private SortedMap<String, String> wholeBudget() {
    SortedMap<String, String> whole = new TreeMap<>(budget);
    if (perVariable > 0 && whole.containsKey("evaluations")) {
      throw new IllegalArgumentException(
          "the study states its evaluations twice: in all, and for each variable");
    } else if (perVariable > 0) {
      whole.put(Plan.PER_VARIABLE, String.valueOf(perVariable));
    }
    return whole;
  }

  public void tolerance(double distance) {
    if (!(distance >= 0) || Double.isInfinite(distance)) {
      throw new IllegalArgumentException(
          "the tolerance must be finite and at least 0, not " + distance);
    }
    tolerance = distance;
  }

  private List<ProblemSpec> sized(ProblemSpec spec) {
    return spec.resizable() && !dimensions.isEmpty()
        ? dimensions.stream().map(size -> spec.with("dim", size)).toList()
        : List.of(spec);
  }

  /** An executor has neither the driver's working folder nor its environment. */
  private ProblemSpec withData(ProblemSpec spec) {
    Path folder = data == null ? OfficialData.usualFolder() : data;
    return folder == null || spec.isFile() || spec.options().containsKey(ProblemSpec.DATA)
        ? spec
        : spec.with(ProblemSpec.DATA, folder.toAbsolutePath());
  }

  private ProblemSpec moved(ProblemSpec spec) {
    ProblemSpec moved = spec;
    for (Map.Entry<String, String> motion : motions.entrySet()) {
      String value =
          Boolean.parseBoolean(motion.getValue()) ? String.valueOf(seed) : motion.getValue();
      // Asked without the dimension, so that a problem too large to rotate is refused, not skipped.
      ProblemSpec small =
          new ProblemSpec(spec.label(), spec.name(), spec.isFile(), new TreeMap<>(moved.options()));
      small.options().remove("dim");
      moved =
          !value.equals("false") && small.accepts(motion.getKey(), value)
              ? moved.with(motion.getKey(), value)
              : moved;
    }
    return moved;
  }

  /** Builds every problem, and refuses what could not run. */
  public Plan plan() {
    if (problemSources.isEmpty() || algorithms.isEmpty()) {
      throw new IllegalArgumentException(
          "the study has no " + (problemSources.isEmpty() ? "problems" : "algorithms"));
    }
    List<String> offered =
        algorithms.stream()
            .flatMap(each -> Watch.offeredBy(each.algorithm()).stream())
            .distinct()
            .toList();
    for (String name : logged) {
      if (!offered.contains(name)) {
        throw new IllegalArgumentException(Names.unknown("logged value", name, offered));
      }
    }
    List<StudyProblem> problems =
        problemSources.stream().flatMap(source -> source.apply(this).stream()).toList();
    Set<String> titles = new HashSet<>();
    for (StudyProblem problem : problems) {
      if (!titles.add(problem.title())) {
        throw new IllegalArgumentException(
            "two problems are called '" + problem.title() + "'; give one a label of its own");
      } else if (!indicators.isEmpty() && !problem.metric().ofFronts()) {
        throw new IllegalArgumentException(
            "indicators measure fronts, but '" + problem.label() + "' has one objective");
      }
    }
    return new Plan(
        title,
        problems,
        List.copyOf(algorithms),
        new Plan.Rules(
            runs,
            seed,
            new TreeMap<>(wholeBudget()),
            tolerance,
            precision,
            new Methodology(correction, commonSeeds, logged),
            false),
        Stream.concat(
                Stream.concat(inputs.stream(), published.keySet().stream()),
                problems.stream()
                    .flatMap(problem -> PROBLEMS.modelOf(problem.problem()).inputs().stream()))
            .toList(),
        indicators);
  }
}
