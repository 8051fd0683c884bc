package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.support.Ledger;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * The standard swarm: {@code v = w v + c1 r1 (p - x) + c2 r2 (g - x)}, then {@code x += v}, with r1
 * and r2 uniform for each coordinate. The defaults are Clerc and Kennedy's constriction values.
 */
final class Pso implements Method.Search {
  private static final Setting C1 = Setting.c1(1.49618);
  private static final Setting C2 =
      Setting.number("c2", 1.49618, 0, 10, "the pull to its neighbours' best");
  private static final Setting TOPOLOGY =
      Setting.choice("topology", Topology.GLOBAL, "who its neighbours are");
  private static final Setting VELOCITY_LIMIT = Setting.velocityLimit(0.2);

  /** A swarm that stops at walls can settle in a corner, never to find a thin feasible region. */
  private static final Setting WALL =
      Setting.choice(
          "wall",
          Wall.REFLECT,
          List.of(Wall.CLAMP, Wall.REFLECT, Wall.REDRAW),
          "what a coordinate does when it leaves the box");

  static final Method METHOD =
      new Method(
          "pso",
          "the standard particle swarm",
          List.of(
              Inertia.KIND,
              Inertia.W,
              Inertia.START,
              Inertia.END,
              Inertia.MAP,
              C1,
              C2,
              TOPOLOGY,
              VELOCITY_LIMIT,
              WALL),
          settings -> 64,
          (settings, particles) -> Demand.of(particles, 0),
          Pso::new);

  private final Swarm swarm;
  private final LongToDoubleFunction inertia;
  private final Pull pull;
  private final Streams chaos;

  private Pso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    chaos = Inertia.chaos(settings, plan);
    inertia = Inertia.schedule(settings, plan, chaos);
    pull =
        new Pull(
            0,
            settings.number(C1),
            settings.number(C2),
            settings.number(VELOCITY_LIMIT),
            settings.choice(WALL, Wall.class),
            settings.choice(TOPOLOGY, Topology.class));
  }

  @Override
  public void begin() {
    swarm.scatter();
  }

  @Override
  public void step(long iteration) {
    swarm.move(pull.withInertia(inertia.applyAsDouble(iteration)));
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    chaos.keep(ledger);
  }
}
