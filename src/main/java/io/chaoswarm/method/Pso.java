package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Strategy;

/** The standard particle swarm. The defaults are Clerc and Kennedy's constriction values. */
final class Pso implements Strategy {
  private enum Boundary {
    CLAMP,
    REFLECT,
    REDRAW
  }

  private static final Setting<Double> C1 = Common.c1(1.49618);
  private static final Setting<Double> C2 =
      Setting.number("c2", 1.49618, 0, 10, "the pull to its neighbours' best");
  private static final Setting<Topology> TOPOLOGY =
      Setting.choice("topology", Topology.GLOBAL, "who its neighbours are");
  private static final Setting<Double> VELOCITY_LIMIT = Common.velocityLimit(0.2);

  /** A swarm that stops at walls can settle in a corner, never to find a thin feasible region. */
  private static final Setting<Boundary> WALL =
      Setting.choice("wall", Boundary.REFLECT, "what a coordinate does when it leaves the box");

  static final Algorithm ALGORITHM =
      Algorithm.builder("pso", Pso::new)
          .summary("the standard particle swarm")
          .settings(
              Inertia.KIND,
              Inertia.W,
              Inertia.START,
              Inertia.END,
              Inertia.MAP,
              C1,
              C2,
              TOPOLOGY,
              VELOCITY_LIMIT,
              WALL)
          .particles(64)
          .exchanges(0)
          .build();

  private final Settings settings;
  private final Topology topology;
  private final ChaoticSequences chaos;
  private final Rule move;

  private Pso(Setup setup) {
    settings = setup.settings();
    topology = settings.get(TOPOLOGY);
    chaos = setup.chaos(1);
    move =
        Common.flight(topology == Topology.GLOBAL ? "g" : "p[neighbour]")
            .wall(settings.get(WALL).name())
            .with("c1", settings.get(C1))
            .with("c2", settings.get(C2))
            .with("limit", settings.get(VELOCITY_LIMIT));
  }

  @Override
  public void step(Population swarm, Iteration now) {
    Rule rule = move.with("w", Inertia.weight(settings, now, chaos));
    swarm.update(
        topology == Topology.GLOBAL
            ? rule
            : rule.withIndices("neighbour", topology.bestNeighbours(swarm.personalBestScores())));
  }
}
