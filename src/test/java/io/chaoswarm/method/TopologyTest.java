package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
  private static final double[] VALUES = {5, 3, 8, 9, 1, 7, 6, 10, 11, 4, 2};

  /** The lattice of 11 particles has rows of 3. */
  private static final Map<String, int[]> BEST_NEIGHBOURS =
      Map.of(
          "global", new int[] {4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4},
          "ring", new int[] {10, 1, 1, 4, 4, 4, 6, 6, 9, 10, 10},
          "von-neumann", new int[] {10, 4, 10, 4, 4, 4, 9, 4, 9, 10, 10});

  /**
   * Each particle starts on an axis of its own, and is pulled by its neighbour alone. So it moves
   * along the axis of that neighbour.
   */
  @ParameterizedTest
  @ValueSource(strings = {"global", "ring", "von-neumann"})
  void aParticleFollowsItsBestNeighbour(String topology) {
    int size = VALUES.length;
    List<double[]> seen = new ArrayList<>();
    ProblemBuilder builder = Problem.builder().variable(Variable.of("x", -2, 2).size(size));
    for (int particle = 0; particle < size; particle++) {
      double[] start = new double[size];
      start[particle] = 1;
      builder.start(start);
    }
    Code recording =
        Code.function(
            x -> {
              seen.add(x.clone());
              return VALUES[(seen.size() - 1) % size];
            });
    Optimizer.of(builder.minimize(recording).build())
        .algorithm(Algorithm.pso().with("topology", topology).with("w", 0).with("c2", 0.9))
        .device(Device.java())
        .threads(1)
        .particles(size)
        .seed(1)
        .stop(Stop.iterations(1))
        .run();
    for (int particle = 0; particle < size; particle++) {
      double[] moved = seen.get(size + particle);
      assertEquals(
          Set.copyOf(List.of(particle, BEST_NEIGHBOURS.get(topology)[particle])),
          IntStream.range(0, size).filter(d -> moved[d] > 0).boxed().collect(Collectors.toSet()));
    }
  }

  @Test
  void ofEqualNeighboursItIsTheLowest() {
    assertArrayEquals(
        new int[] {0, 0, 1, 2, 0},
        Topology.RING.bestNeighbours(Collections.nCopies(5, Score.of(0, 1))));
  }

  @Test
  void aFeasibleNeighbourComesBeforeALowerValue() {
    assertArrayEquals(
        new int[] {1, 1, 1},
        Topology.RING.bestNeighbours(List.of(Score.of(1, -9), Score.of(0, 5), Score.NONE)));
  }
}
