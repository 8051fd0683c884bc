package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.pareto.Fronts;
import io.chaoswarm.pareto.Truncation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The multi-objective swarm with a grid, and with a chaotic perturbation H-CMOPSO (Chai, Ouyang and
 * Li 2020). Each particle follows a member of the archive's least occupied cells. The perturbation
 * then puts it on a copy of another, with one coordinate changed.
 */
final class Mopso implements Strategy {
  private enum Trim {
    GRID,
    CROWDING
  }

  private static final int PAPERS_PARTICLES = 200;
  private static final double LAST_REACH = 0.01;

  private static final Setting<Double> C1 = Common.c1(0.5);
  private static final Setting<Double> C2 = Common.c2(0.5);
  private static final Setting<Integer> ARCHIVE = Common.archive(200);
  private static final Setting<Trim> TRIM =
      Setting.choice("trim", Trim.GRID, "how leaders are drawn and a full archive is truncated");
  private static final Setting<Integer> DIVISIONS =
      Setting.whole(
              "divisions",
              0,
              0,
              1_000_000,
              "cells an objective; 0 is 100 for two objectives, else 10")
          .onlyWith(TRIM, List.of(Trim.GRID));

  private static final Rule FLIGHT =
      Common.flight("archive[leader]")
          .particle("w = min(0.8, 0.1 + rand())")
          .with("limit", 1)
          .wall("hold");
  private static final Rule PERTURB =
      Rule.step("x = archive[leader] + if(j == changed, jump*(upper - lower), 0)")
          .particle("jump = if(rand() < 0.5, -1, 1)*rho*(2*h - 1)")
          .wall("clamp");

  static final Algorithm CHAOTIC =
      Algorithm.builder("h-cmopso", setup -> new Mopso(setup, setup.chaos(setup.particles())))
          .summary("a multi-objective swarm with the Henon map (Chai, Ouyang and Li 2020)")
          .settings(C1, C2, ARCHIVE, TRIM, DIVISIONS, Setting.map("henon"))
          .particles(PAPERS_PARTICLES)
          .evaluations((settings, size) -> 2L * size)
          .severalObjectives()
          .exchanges(14)
          .build();

  static final Algorithm PLAIN =
      Algorithm.builder("mopso", setup -> new Mopso(setup, null))
          .summary("h-cmopso without its chaos and its perturbation")
          .settings(C1, C2, ARCHIVE, TRIM, DIVISIONS)
          .particles(PAPERS_PARTICLES)
          .severalObjectives()
          .exchanges(6)
          .build();

  private final Settings settings;
  private final int dimension;
  private final @Nullable ChaoticSequences chaos;
  private final boolean gridded;
  private final Archive archive;
  private final Rule flight;

  /** The current iteration's random numbers, which the archive's grid truncation also uses. */
  private RandomStream random = new RandomStream(0);

  private Mopso(Setup setup, @Nullable ChaoticSequences chaos) {
    this.chaos = chaos;
    settings = setup.settings();
    dimension = setup.bounds().dimension();
    gridded = settings.get(TRIM) == Trim.GRID;
    flight = FLIGHT.with("c1", settings.get(C1)).with("c2", settings.get(C2));
    archive =
        setup.archive(settings.get(ARCHIVE), gridded ? this::selectByGrid : Truncation.crowding());
  }

  private int[] selectByGrid(double[][] points, int[] arrivals, int capacity) {
    return Truncation.grid(divisions(points), random::below).select(points, arrivals, capacity);
  }

  private int divisions(double[][] points) {
    int divisions = settings.get(DIVISIONS);
    return divisions > 0 ? divisions : points[0].length == 2 ? 100 : 10;
  }

  @Override
  public void start(Population swarm, Iteration now) {
    random = now.random();
    ChaoticSequences orbits = chaos;
    if (orbits == null) {
      swarm.scatter();
      return;
    }
    // A particle's orbit runs along its coordinates.
    Rows along =
        particle -> IntStream.range(0, dimension).mapToDouble(d -> orbits.next(particle)).toArray();
    swarm.scatter(Common.OVER_THE_BOX.withRows("z", along));
  }

  @Override
  public void step(Population swarm, Iteration now) {
    random = now.random();
    double[][] front = archive.objectives();
    int[] leaders =
        gridded ? Fronts.sparsestCells(front, divisions(front)) : Common.upTo(front.length);
    swarm.update(flight.withIndices("leader", drawn(leaders, swarm.size())));
    if (chaos != null) {
      double left = 1 - now.progress();
      swarm.update(
          PERTURB
              .withIndices("leader", drawn(leaders, swarm.size()))
              .withIndices("changed", Common.draws(random, swarm.size(), dimension))
              .with("rho", LAST_REACH + (1 - LAST_REACH) * left * left)
              .withEach("h", chaos.next()));
    }
  }

  private int[] drawn(int[] leaders, int count) {
    int[] chosen = new int[count];
    Arrays.setAll(chosen, particle -> leaders[random.below(leaders.length)]);
    return chosen;
  }
}
