package io.chaoswarm.study.plan;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.run.StopRule;
import io.chaoswarm.run.Watch;
import io.chaoswarm.support.Digests;
import io.chaoswarm.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One run of a study. How its key and its seed are made is part of the folder's format.
 *
 * @param repetition counts from 1
 */
public record PlannedRun(
    StudyProblem problem, StudyAlgorithm algorithm, int repetition, Plan.Rules rules) {
  /** The run's seed. Changing the budget, or adding problems or algorithms, leaves it the same. */
  public long seed() {
    String name =
        String.join(
            "\n",
            String.valueOf(rules.seed()),
            problem.label(),
            String.valueOf(problem.dimension()),
            rules.methodology().commonSeeds() ? "" : algorithm.label(),
            String.valueOf(repetition));
    return Long.parseLong(Digests.of(name).substring(0, 10), 16);
  }

  /**
   * The run's key in the journal: a hash of all that its outcome depends on, except {@link
   * #uncheckedCode}.
   */
  public String key() {
    Map<String, String> stated = common();
    // An implied target changes no reported error, so runs stored without it keep their key.
    stated.keySet().removeIf(option -> rules.targetIsImplied() && option.equals("target"));
    return Digests.of(
            String.join(
                "\n",
                problem.identity(),
                algorithm.identity(),
                stated.toString(),
                Double.toHexString(rules.tolerance()),
                String.valueOf(seed())))
        .substring(0, 32);
  }

  /** The labels of the problem and the algorithm, where they are code that the key cannot hash. */
  public List<String> uncheckedCode() {
    List<String> labels = new ArrayList<>();
    if (problem.isCode()) {
      labels.add(problem.label());
    }
    if (algorithm.hasOwnCode()) {
      labels.add(algorithm.label());
    }
    return labels;
  }

  /** The options of {@code run} that all runs share. */
  private Map<String, String> common() {
    Map<String, String> options = new TreeMap<>(rules.budget());
    if (rules.precision() != Precision.DOUBLE) {
      options.put("precision", rules.precision().toString());
    }
    return options;
  }

  private Map<String, String> options() {
    Map<String, String> options = common();
    options.putAll(problem.options());
    return options;
  }

  /** The value at which it succeeds, or NaN if there is none. */
  public double target() {
    String given = options().get("target");
    return given != null
        ? Double.parseDouble(given)
        : problem.metric().optimum() + rules.tolerance();
  }

  /** The evaluations at which its suite's protocol reports errors, in rising order. */
  public long[] recordingPoints() {
    long budget = Long.parseLong(rules.budget().getOrDefault("evaluations", "0"));
    return Protocol.of(problem).recorded().stream()
        .mapToLong(share -> (long) (share * (double) budget + 1e-6))
        .filter(point -> point > 0)
        .distinct()
        .toArray();
  }

  /** Those of the study's logged values that its algorithm has. */
  public List<String> logged() {
    List<String> asked = rules.methodology().logged();
    return asked.isEmpty()
        ? asked
        : asked.stream().filter(Watch.offeredBy(algorithm.algorithm())::contains).toList();
  }

  public Optimizer optimizer() {
    Optimizer optimizer =
        Optimizer.of(problem.problem())
            .algorithm(algorithm.algorithm())
            .seed(seed())
            .log(logged().toArray(new String[0]))
            .precision(rules.precision())
            .stop(ROOT.stop(StopRule.ofOptions(options())));
    return algorithm.particles() == StudyAlgorithm.USUAL
        ? optimizer
        : optimizer.particles(algorithm.particles());
  }

  /** The command that repeats it; empty if only Java can. */
  public String command() {
    ProblemSpec spec = problem.spec();
    if (spec == null || algorithm.arguments().isEmpty()) {
      return "";
    }
    List<String> words = new ArrayList<>(List.of("chaoswarm", "run", spec.name()));
    options().forEach((option, value) -> words.add("--" + option + "=" + value));
    words.addAll(algorithm.arguments());
    words.addAll(List.of("--seed", String.valueOf(seed())));
    return words.stream().map(Names::shellWord).collect(Collectors.joining(" "));
  }
}
