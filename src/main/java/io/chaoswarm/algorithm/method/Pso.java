package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * The standard swarm: {@code v = w v + c1 r1 (p - x) + c2 r2 (g - x)}, then {@code x += v}, with r1
 * and r2 uniform for each coordinate. The defaults are Clerc and Kennedy's constriction values.
 */
public final class Pso implements Method {
  private static final Setting C1 =
      Setting.number("c1", 1.49618, 0, 10, "the pull to a particle's own best");
  private static final Setting C2 =
      Setting.number("c2", 1.49618, 0, 10, "the pull to its neighbours' best");
  private static final Setting TOPOLOGY =
      Setting.choice("topology", Topology.GLOBAL, "who its neighbours are");
  private static final Setting VELOCITY_LIMIT =
      Setting.number(
          "velocity_limit",
          0.2,
          "above 0 and at most 1",
          share -> share > 0 && share <= 1,
          "the largest step, as a share of the box's width");

  /** A swarm that stops at walls can settle in a corner, never to find a thin feasible region. */
  private static final Setting WALL =
      Setting.choice("wall", Wall.REFLECT, "what a coordinate does when it leaves the box");

  @Override
  public String name() {
    return "pso";
  }

  @Override
  public String summary() {
    return "the standard particle swarm";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Inertia.KIND,
        Inertia.W,
        Inertia.START,
        Inertia.END,
        C1,
        C2,
        TOPOLOGY,
        VELOCITY_LIMIT,
        WALL);
  }

  @Override
  public int defaultParticles() {
    return 64;
  }

  @Override
  public Search search(Swarm swarm, Settings settings, Plan plan) {
    LongToDoubleFunction inertia = Inertia.schedule(settings, plan);
    double c1 = settings.number(C1);
    double c2 = settings.number(C2);
    double limit = settings.number(VELOCITY_LIMIT);
    Wall wall = settings.choice(WALL, Wall.class);
    Topology topology = settings.choice(TOPOLOGY, Topology.class);
    return new Search() {
      @Override
      public void begin() {
        swarm.scatter();
      }

      @Override
      public void step(long iteration) {
        swarm.move(new Pull(inertia.applyAsDouble(iteration), c1, c2, limit, wall, topology));
      }
    };
  }
}
