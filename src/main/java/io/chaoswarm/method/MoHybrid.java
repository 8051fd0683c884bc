package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.algorithm.Variation;
import io.chaoswarm.method.search.FrontDescent;
import io.chaoswarm.method.search.ParetoSetSearch;
import io.chaoswarm.method.search.Search;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The default for several objectives. An {@link Smpso} swarm and changes to the archive's members
 * take turns. The searches for one objective converge some points and follow the Pareto set from
 * them, or with constraints, SQP descends into the gaps of the front.
 */
final class MoHybrid implements Strategy {
  private static final int FLIGHT_EVERY = 5;
  private static final double CROSSED = 0.3;
  private static final double DIFFERED = 0.2;

  /** The share of crossed children that are also mutated. */
  private static final double MUTATED = 0.5;

  /**
   * SQP evaluations per child fall from MOST_DESCENT, when no child is feasible, to LEAST_DESCENT
   * as the feasible share nears ENOUGH_FEASIBLE.
   */
  private static final double LEAST_DESCENT = 0.05;

  private static final double MOST_DESCENT = 4;
  private static final double ENOUGH_FEASIBLE = 0.5;

  private static final int INDEX = 20;
  private static final double INERTIA = 0.1;

  private static final Setting<Integer> ARCHIVE = Common.archive(100);

  private static final Rule COPY = Rule.step("x = archive[parent]").wall("clamp");
  private static final Rule DIFFERENCE =
      Rule.step("x = x + F*(archive[second] - archive[third])")
          .particle("F = rand()")
          .wall("clamp");

  /** A change is either uniform in the range, or log-uniform over three decades below its width. */
  private static final Rule ONE_COORDINATE =
      Rule.step(
              "width = upper - lower",
              "x = if(rand() < 0.3, lower + width*z, x + width*exp(log(0.001)*rand())*(2*z - 1))")
          .wall("clamp");

  static final Algorithm ALGORITHM =
      Algorithm.builder("mo-hybrid", MoHybrid::new)
          .summary("SMPSO alternating with crossover, differential evolution and coordinate search")
          .settings(ARCHIVE, Setting.map("uniform"))
          .particles(100)
          .severalObjectives()
          .exchanges(16)
          .build();

  private final int dimension;
  private final Variation variation;
  private final Rule crossover;
  private final ChaoticSequences chaos;
  private final Archive archive;
  private final Smpso flight;
  private final NeighbourBreeding neighbours;
  private final boolean combinatorial;
  private final boolean constrained;

  /** The coordinates with levels, where a small change would mostly be none. */
  private final BitSet stepped = new BitSet();

  /** Null without constraints. */
  private @Nullable FrontDescent descent;

  /** Null where it does not suit the problem. */
  private @Nullable ParetoSetSearch paretoSet;

  /** The evaluations that the SQP descents have earned and not yet spent. */
  private double owed;

  private MoHybrid(Setup setup) {
    dimension = setup.bounds().dimension();
    variation = new Variation(setup, -1, INDEX);
    crossover = variation.crossover("x", "archive[second]", "1", INDEX);
    chaos = setup.chaos(setup.particles());
    archive = setup.archive(setup.settings().get(ARCHIVE), new RieszEnergy());
    neighbours = new NeighbourBreeding(setup, archive, variation, INDEX);
    combinatorial = NeighbourBreeding.combinatorial(setup);
    constrained = setup.constrained();
    IntStream.range(0, setup.discrete() ? dimension : 0)
        .forEach(d -> stepped.set(d, setup.levels(d).isPresent()));
    flight = new Smpso(setup.particles(), archive, INERTIA, variation);
    descent =
        setup.constrained() && Search.canMove(setup.bounds())
            ? new FrontDescent(setup.bounds(), archive)
            : null;
    paretoSet = ParetoSetSearch.suits(setup) ? new ParetoSetSearch(setup, archive) : null;
  }

  @Override
  public void step(Population swarm, Iteration now) {
    if (combinatorial) {
      neighbours.breed(swarm, swarm.size(), now.random());
    } else if ((now.number() - 1) % FLIGHT_EVERY == 0) {
      flight.step(swarm, now);
    } else {
      List<Score> children = breed(swarm, now.random());
      if (descent != null) {
        descend(descent, swarm, now, children);
      } else if (paretoSet != null) {
        paretoSet.step(swarm, now, children);
      }
    }
  }

  /**
   * The fewer children are feasible, the more evaluations go to descents, which follow constraints.
   */
  private void descend(FrontDescent search, Population swarm, Iteration now, List<Score> children) {
    double feasible =
        (double) children.stream().filter(child -> child.violation() == 0).count()
            / children.size();
    owed +=
        children.size() * Math.max(LEAST_DESCENT, MOST_DESCENT * (1 - feasible / ENOUGH_FEASIBLE));
    while (owed > 0 && !swarm.exhausted()) {
      long before = swarm.evaluations();
      search.step(swarm, now);
      owed -= (double) (swarm.evaluations() - before);
    }
  }

  /** A run goes on without a search that its checkpoint does not have. */
  @Override
  public void state(State state) {
    descent = state.has("descent") ? descent : null;
    if (descent != null) {
      owed = state.number("owed", owed);
      state.part("descent", descent);
    }
    paretoSet = state.has("pareto set") ? paretoSet : null;
    if (paretoSet != null) {
      state.part("pareto set", paretoSet);
    }
  }

  /**
   * Each child copies an archive member, and then gets a crossover, a differential step, or a
   * change in one coordinate.
   */
  private List<Score> breed(Population swarm, RandomStream random) {
    int size = swarm.size();
    int members = archive.size();
    int[] parents = Common.draws(random, size, members);
    int[] seconds = Common.draws(random, size, members);
    double[] kinds = new double[size];
    Arrays.setAll(kinds, child -> parents[child] == seconds[child] ? 1 : random.uniform());
    int[] crossed = between(kinds, 0, CROSSED);
    int[] differed = between(kinds, CROSSED, CROSSED + DIFFERED);
    int[] changed = between(kinds, CROSSED + DIFFERED, 2);
    double[] z = chaos.next();
    int[] coordinates = Common.draws(random, size, dimension);
    // Half of the changes to a discrete coordinate use the discrete mutation. The others treat it
    // as continuous, and so can jump anywhere.
    int[] flipped =
        Arrays.stream(changed)
            .filter(child -> stepped.get(coordinates[child]) && random.uniform() < 0.5)
            .toArray();
    int[] nudged =
        Arrays.stream(changed).filter(child -> Arrays.binarySearch(flipped, child) < 0).toArray();
    List<Score> children =
        swarm.tryCandidates(
            size,
            COPY.withIndices("parent", parents),
            crossover.on(crossed).withIndices("second", Common.picked(seconds, crossed)),
            variation.mutation(between(kinds, 0, CROSSED * MUTATED), random),
            DIFFERENCE
                .on(differed)
                .withIndices("second", Common.picked(seconds, differed))
                .withIndices("third", Common.draws(random, differed.length, members)),
            ONE_COORDINATE
                .at(nudged, Common.picked(coordinates, nudged))
                .withEach("z", Arrays.stream(nudged).mapToDouble(child -> z[child]).toArray()),
            variation.mutationAt(flipped, Common.picked(coordinates, flipped)));
    return constrained ? neighbours.addTo(children, swarm, random) : children;
  }

  private static int[] between(double[] kinds, double from, double before) {
    return IntStream.range(0, kinds.length)
        .filter(k -> kinds[k] >= from && kinds[k] < before)
        .toArray();
  }
}
