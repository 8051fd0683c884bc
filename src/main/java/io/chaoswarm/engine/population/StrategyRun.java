package io.chaoswarm.engine.population;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;
import static io.chaoswarm.chaos.stream.ChaosAccess.CHAOS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.StoredPoints;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.rule.RuleLauncher;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.pareto.Truncation;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A strategy at work on a swarm, with all that it has asked the engine for. */
public final class StrategyRun {
  private static final int USUAL_ARCHIVE = 100;

  /** A budget of evaluations would never end a strategy that has stopped making any. */
  private static final int MOST_IDLE_ITERATIONS = 10_000;

  public final Sight sight;

  final RuleLauncher launcher;
  final boolean personalBests;

  private final Swarm swarm;
  private final long seed;
  private final Horizon horizon;
  private final Dynamics map;
  private final DevicePopulation population;
  private final Map<String, DevicePopulation> subpopulations = new TreeMap<>();
  private final List<Streams> sequences = new ArrayList<>();
  private final List<PointStore> stores = new ArrayList<>();
  private final Strategy strategy;
  private Iteration now;
  private int idleIterations;

  /** The particles that are the result, unless the archive is. */
  private @Nullable Supplier<int[]> finalSet;

  /** Makes the strategy of a run without a limit of evaluations. */
  public StrategyRun(Swarm swarm, Algorithm algorithm, long seed, long planned) {
    this(swarm, algorithm, seed, planned, Long.MAX_VALUE);
  }

  /** Makes the strategy, without evaluating anything. */
  public StrategyRun(Swarm swarm, Algorithm algorithm, long seed, long planned, long budget) {
    this.swarm = swarm;
    this.seed = seed;
    AlgorithmSpec spec = ALGORITHMS.specOf(algorithm);
    horizon =
        new Horizon(
            planned,
            budget,
            spec.sizes().firstEvaluations().applyAsLong(swarm.particles()),
            Math.max(1, spec.sizes().evaluations().applyAsLong(swarm.particles())));
    Settings settings = ALGORITHMS.settingsOf(algorithm);
    map = CHAOS.dynamicsOf(ALGORITHMS.mapOf(algorithm));
    personalBests = spec.traits().personalBests();
    launcher = new RuleLauncher(swarm.backend, swarm.model().bounds(), seed, map);

    population =
        new DevicePopulation(
            this,
            swarm,
            swarm.particles(),
            swarm.model().variables().starts().stream()
                .map(swarm.model().variables()::encode)
                .toList());
    sight = new Sight(swarm, population, spec.traits().logs());
    now = new RunIteration(seed, 0, 0, horizon, map, sight);
    Offer setup = new Offer(settings, budget);
    strategy =
        Objects.requireNonNull(ALGORITHMS.factoryOf(algorithm).create(setup), "the strategy");
    if (swarm.model().columns().objectives() > 1 && !setup.archived) {
      setup.archive(USUAL_ARCHIVE, Truncation.crowding());
    }
    setup.open = false;
  }

  /** Does the iteration of a number from 1, or with 0 places the first population. */
  public void advance(long number) {
    long before = swarm.evaluations();
    now = new RunIteration(seed, number, before, horizon, map, sight);
    sight.beginIteration();
    swarm.workers.lendTo(this::iterate);
    idleIterations = swarm.evaluations() > before || swarm.cut() ? 0 : idleIterations + 1;
    if (idleIterations > (number == 0 ? 0 : MOST_IDLE_ITERATIONS)) {
      throw new IllegalArgumentException(
          number == 0
              ? "the strategy's start evaluated nothing; it must scatter the population"
              : "the strategy has evaluated nothing for "
                  + Numbers.counted(MOST_IDLE_ITERATIONS, "iteration"));
    }
  }

  private void iterate() {
    if (now.number() == 0) {
      strategy.start(population, now);
    } else {
      strategy.step(population, now);
    }
    swarm.expireTrials();
    if (finalSet != null) {
      population.report(finalSet);
    }
    swarm.tracker().endIteration();
  }

  Iteration now() {
    return now;
  }

  /** Whether the strategy can tell when to end. */
  public boolean settles() {
    return strategy instanceof Strategy.Settling;
  }

  public boolean settled() {
    return strategy instanceof Strategy.Settling settling && settling.settled(population);
  }

  public boolean gaveUp() {
    return strategy instanceof Strategy.Settling settling && settling.gaveUp(population);
  }

  /** The strategy's own words, once it has {@link #settled}. */
  public String whySettled() {
    return strategy instanceof Strategy.Settling settling ? settling.whySettled(population) : "";
  }

  /** The point that a noisy run ends by evaluating again, as the particles see it. */
  public double[] recommendation() {
    double[] point = strategy.recommendation().orElseGet(population::bestPosition).clone();
    if (point.length != swarm.model().dimension()) {
      throw new IllegalArgumentException(
          "the strategy recommends a point of " + Numbers.counted(point.length, "coordinate"));
    }
    Arrays.setAll(point, d -> swarm.model().bounds().clamp(d, point[d]));
    return point;
  }

  /** Whether the strategy has stages or groups for the result. */
  public boolean reports() {
    return !strategy.stages().isEmpty() || !strategy.groups().isEmpty();
  }

  public List<Strategy.Stage> stages() {
    return strategy.stages();
  }

  public List<List<Integer>> groups() {
    return strategy.groups().stream().map(List::copyOf).toList();
  }

  DevicePopulation subpopulation(String name, int size) {
    Numbers.checkCount("particles", size, BufferSizes.MOST_POINTS);
    DevicePopulation known = subpopulations.get(name);
    if (known != null && known.firstSize == size) {
      return known;
    } else if (known != null) {
      known.release();
    } else {
      RuleFile.checked(name);
    }
    DevicePopulation fresh = new DevicePopulation(this, swarm, size, List.of());
    subpopulations.put(name, fresh);
    return fresh;
  }

  /** Saves or loads all that lasts from one iteration to the next. */
  public void state(NamedState state) {
    swarm.state(state);
    launcher.state(state.within("rules"));
    population.state(state.within("population"));
    NamedState further = state.within("subpopulations");
    for (String name : state.loading() ? further.names() : List.copyOf(subpopulations.keySet())) {
      DevicePopulation known = subpopulations.get(name);
      int size = further.within(name).count("size", known == null ? 0 : known.firstSize);
      subpopulation(name, size).state(further.within(name).within("population"));
    }
    for (int k = 0; k < sequences.size(); k++) {
      Streams streams = sequences.get(k);
      streams.load(state.within("chaos").numbers(String.valueOf(k), streams.save()));
    }
    for (int k = 0; k < stores.size(); k++) {
      BufferRows.state(
          swarm.backend, stores.get(k).buffer(), state.within("stored points"), String.valueOf(k));
    }
    state.part("strategy", strategy);
  }

  /** What the strategy is made with. */
  private final class Offer extends ProblemJob implements Setup {
    private final Settings settings;
    private boolean open = true;
    private boolean archived;

    Offer(Settings settings, long budget) {
      super(swarm.model(), budget);
      this.settings = settings;
    }

    @Override
    public Settings settings() {
      return settings;
    }

    @Override
    public int particles() {
      return swarm.particles();
    }

    @Override
    public ChaoticSequences chaos(int count) {
      checkOpen();
      Numbers.checkCount("chaotic sequences", count, BufferSizes.MOST_POINTS);
      SplitMix64 random = new SplitMix64(seed, Threefry.Purpose.CHAOS, sequences.size());
      Streams streams = Streams.of(map, random, count);
      sequences.add(streams);
      return new Sequences(streams);
    }

    @Override
    public StoredPoints storedPoints(int capacity) {
      checkOpen();
      Numbers.checkCount("stored points", capacity, BufferSizes.MOST_POINTS);
      PointStore store =
          new PointStore(
              swarm.backend, swarm.backend.allocate(capacity, swarm.model().dimension(), false));
      stores.add(store);
      return store;
    }

    @Override
    public Archive archive(int capacity, Truncation truncation) {
      checkOpen();
      Numbers.checkCount("members of the archive", capacity, BufferSizes.MOST_POINTS);
      if (archived || swarm.model().columns().objectives() == 1) {
        throw new IllegalArgumentException(
            "a run has one archive or final set, and only if it has several objectives");
      }
      archived = true;
      return swarm.trackFront(capacity, truncation);
    }

    @Override
    public void finalSet(Supplier<int[]> particles) {
      // The archive is the result only if an iteration fails or is cut short, so any truncation
      // does.
      archive(particles(), Truncation.crowdingAtOnce());
      finalSet = Objects.requireNonNull(particles, "particles");
    }

    private void checkOpen() {
      if (!open) {
        throw new IllegalArgumentException(
            "ask for sequences, stored points and the archive while the strategy is made, so that a"
                + " resumed run has them too");
      }
    }
  }
}
