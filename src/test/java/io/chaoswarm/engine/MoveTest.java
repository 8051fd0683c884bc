package io.chaoswarm.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Workers;
import io.chaoswarm.testing.Engine;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks the move against the equations, written out plainly. */
class MoveTest {
  private static final int PARTICLES = 11;
  private static final int DIMENSION = 5;
  private static final double LOWER = 1;
  private static final double UPPER = 5;
  private static final long SEED = 9;

  private static double[][] rows(Backend backend, Field field) {
    return IntStream.range(0, PARTICLES).mapToObj(backend.read(field)).toArray(double[][]::new);
  }

  @ParameterizedTest
  @EnumSource
  void followsTheEquations(Topology topology) {
    Model model =
        Problem.minimize("sum((x[i] - 4.9)^2 for i in 1:n)", Bounds.cube(DIMENSION, LOWER, UPPER))
            .model();
    for (Wall wall : Wall.values()) {
      Workers workers = new Workers(1);
      Backend backend = Engine.PLAIN_JAVA.open(model, Demand.of(PARTICLES, 0), SEED, workers);
      try (Swarm swarm = new Swarm(model, PARTICLES, backend, workers)) {
        swarm.scatter();
        int hits = 0;
        for (int draw = 1; draw < 20; draw++) {
          hits += checkOneMove(swarm, backend, new Pull(0.7, 1.2, 2.1, 0.3, wall, topology), draw);
        }
        assertTrue(hits > 0, "no particle met a wall");
      }
    }
  }

  private static int checkOneMove(Swarm swarm, Backend backend, Pull pull, int draw) {
    double[][] x = rows(backend, Field.POSITION);
    double[][] v = rows(backend, Field.VELOCITY);
    double[][] p = rows(backend, Field.BEST_POSITION);
    swarm.move(pull);
    int hits = 0;
    for (int i = 0; i < PARTICLES; i++) {
      double[] g = guide(p, i, pull.topology());
      for (int d = 0; d < DIMENSION; d++) {
        long bits = Threefry.word(d % 2, i, d / 2, SEED, Threefry.Purpose.MOVE.key(draw));
        double r1 = (bits >>> 32) / 0x1p32;
        double r2 = (bits & 0xFFFFFFFFL) / 0x1p32;
        double speed =
            Math.max(
                -1.2,
                Math.min(
                    1.2,
                    0.7 * v[i][d] + 1.2 * r1 * (p[i][d] - x[i][d]) + 2.1 * r2 * (g[d] - x[i][d])));
        double place = x[i][d] + speed;
        if (place < LOWER || place > UPPER) {
          hits++;
          double wall = place < LOWER ? LOWER : UPPER;
          speed =
              pull.wall() == Wall.REFLECT || pull.wall() == Wall.REBOUND
                  ? -speed
                  : pull.wall() == Wall.HOLD ? speed : 0;
          place =
              switch (pull.wall()) {
                case CLAMP, REBOUND, HOLD -> wall;
                case REFLECT -> 2 * wall - place;
                case REDRAW ->
                    LOWER + 4 * Threefry.uniform(SEED, Threefry.Purpose.REDRAW.key(draw), i, d);
              };
        }
        assertEquals(place, backend.read(Field.POSITION).apply(i)[d], 1e-8);
        assertEquals(speed, backend.read(Field.VELOCITY).apply(i)[d], 1e-8);
      }
    }
    return hits;
  }

  private static double[] guide(double[][] bests, int particle, Topology topology) {
    IntStream offsets =
        switch (topology) {
          case GLOBAL -> IntStream.range(0, PARTICLES);
          case RING -> IntStream.of(-1, 0, 1);
          case VON_NEUMANN -> IntStream.of(-3, -1, 0, 1, 3);
        };
    return offsets
        .mapToObj(offset -> bests[Math.floorMod(particle + offset, PARTICLES)])
        .min(
            Comparator.comparingDouble(
                best -> Arrays.stream(best).map(c -> (c - 4.9) * (c - 4.9)).sum()))
        .orElseThrow();
  }

  @Test
  void aSteeredParticleUsesItsOwnWeightsKickAndGuide() {
    Model model = Problem.minimize("x[1]", Bounds.cube(2, -100, 100)).model();
    for (Engine engine : Engine.values()) {
      Workers workers = new Workers(1);
      Backend backend = engine.open(model, new Demand(2, 0, 2, 2, 2, 1), SEED, workers);
      try (Swarm swarm = new Swarm(model, 2, backend, workers)) {
        swarm.scatter(Rows.of(List.of(new double[] {1, 2}, new double[] {3, 4})));
        swarm.write(Field.BEST_POSITION, Rows.of(2, particle -> new double[] {5, 6}));
        swarm.write(Field.VELOCITY, Rows.of(2, particle -> new double[] {8, -8}));
        swarm.write(Field.GUIDE_POSITION, Rows.of(2, guide -> new double[] {10 + guide, 20}));
        Steering steering = new Steering(Pull.clamped(0.5, 1, 1, 1), Steering.Draws.NONE, 2);
        steering.follow(new int[] {1, 0});
        steering.inertia(1, 0.25);
        steering.pulls(1, 2, 0.5);
        steering.kick(1, 1, 7);
        swarm.move(steering);
        assertArrayEquals(
            new double[][] {{1 + 4 + 4 + 10, 2 - 4 + 4 + 18}, {3 + 2 + 4 + 3.5, 4 - 2 + 4 + 8 + 7}},
            swarm.positions(0, 1));
      }
    }
  }
}
