package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.formula.rule.RuleFile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntBiFunction;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@link Algorithm} of a {@link Strategy}. Every call but {@link #build} is optional.
 *
 * <pre>{@code
 * Algorithm mine = Algorithm.builder("mine", Mine::new).settings(PHI).particles(100).build();
 * }</pre>
 */
public final class AlgorithmBuilder {
  private final String name;
  private final Strategy.Factory factory;
  private String summary = "";
  private String version = "";
  private List<Setting<?>> settings = List.of();
  private ToIntBiFunction<Settings, Integer> particles = (chosen, n) -> RuleFile.USUAL_PARTICLES;
  private ToLongBiFunction<Settings, Integer> firstEvaluations = (chosen, size) -> size;
  private ToLongBiFunction<Settings, Integer> evaluations = (chosen, size) -> size;
  private Job.Sizing sizing =
      (job, chosen, usual, workers) -> Job.Sizing.forWorkers(usual, workers);
  private boolean severalObjectives;
  private boolean personalBests = true;
  private int exchanges = 4;
  private List<String> logs = List.of();

  AlgorithmBuilder(String name, Strategy.Factory factory) {
    RuleFile.checkAlgorithmName(name);
    this.name = name;
    this.factory = Objects.requireNonNull(factory, "factory");
  }

  /** Sets the line that {@code chaoswarm list} shows. */
  public AlgorithmBuilder summary(String line) {
    summary = Objects.requireNonNull(line, "line");
    return this;
  }

  /**
   * Sets the version of the strategy's code. When it changes, a study repeats its runs and older
   * checkpoints are refused.
   */
  public AlgorithmBuilder version(String text) {
    version = Objects.requireNonNull(text, "text");
    return this;
  }

  /** Lists what {@link Algorithm#with} and studies may change. */
  public AlgorithmBuilder settings(Setting<?>... all) {
    settings = List.of(all);
    if (settings.stream().map(setting -> setting.key).distinct().count() < all.length) {
      throw new IllegalArgumentException("two settings of '" + name + "' have the same key");
    }
    return this;
  }

  /** Sets the size of the population where the user gives none; the default is 40. */
  public AlgorithmBuilder particles(int count) {
    return particles((chosen, dimension) -> count);
  }

  /** Sets the default population size as a function of the settings and the number of variables. */
  public AlgorithmBuilder particles(ToIntBiFunction<Settings, Integer> count) {
    particles = Objects.requireNonNull(count, "count");
    return this;
  }

  /** Sets how the default population size adapts to the budget and to the objective's workers. */
  public AlgorithmBuilder sizing(Job.Sizing rule) {
    sizing = Objects.requireNonNull(rule, "rule");
    return this;
  }

  /**
   * States how many points an iteration evaluates, from the settings and the population's size. The
   * default is one for each particle. A budget of evaluations is divided by it, to give {@link
   * Iteration#planned} and a rule's {@code T}. If iterations turn out to have another size, both
   * are estimated from the evaluations so far.
   */
  public AlgorithmBuilder evaluations(ToLongBiFunction<Settings, Integer> count) {
    evaluations = Objects.requireNonNull(count, "count");
    return this;
  }

  /** States how many points {@link Strategy#start} evaluates; see {@link #evaluations}. */
  public AlgorithmBuilder firstEvaluations(ToLongBiFunction<Settings, Integer> count) {
    firstEvaluations = Objects.requireNonNull(count, "count");
    return this;
  }

  /**
   * Makes it a method for two or more objectives, whose result is its {@link Archive}, or its
   * {@link Setup#finalSet}.
   */
  public AlgorithmBuilder severalObjectives() {
    severalObjectives = true;
    return this;
  }

  /** Saves the time and the memory of personal bests, for a method that never reads {@code p}. */
  public AlgorithmBuilder withoutPersonalBests() {
    personalBests = false;
    return this;
  }

  /**
   * Estimates how often an iteration reads scores or positions, or hands arrays to a rule; the
   * default is 4. The more often, the larger a swarm must be before OpenCL is chosen for it. With
   * 0, a run in a batch may be stepped some iterations past its end, which are thrown away. No
   * result depends on it.
   */
  public AlgorithmBuilder exchanges(int count) {
    exchanges = Math.max(0, count);
    return this;
  }

  /** Lists the names that the strategy gives {@link Iteration#log}. */
  public AlgorithmBuilder logs(String... names) {
    logs = Arrays.stream(names).map(RuleFile::checked).distinct().toList();
    return this;
  }

  /** The algorithm, with its default settings. */
  public Algorithm build() {
    return build(null);
  }

  Algorithm build(@Nullable RuleFile file) {
    return new Algorithm(
        new Definition(
            name,
            new AlgorithmSpec.Traits(
                summary, version, severalObjectives, personalBests, exchanges, logs, file),
            settings,
            particles,
            sizing,
            firstEvaluations,
            evaluations,
            factory),
        new Settings(settings));
  }
}
