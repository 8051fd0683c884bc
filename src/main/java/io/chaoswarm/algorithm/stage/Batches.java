package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** Evaluates any number of points, a swarm at a time. */
record Batches(Swarm swarm) {
  List<Score> evaluate(int count, IntFunction<double[]> points) {
    List<Score> scores = new ArrayList<>(count);
    while (scores.size() < count && !swarm.cut()) {
      int first = scores.size();
      scores.addAll(
          swarm.place(
              Group.SWARM,
              Rows.of(Math.min(swarm.particles(), count - first), i -> points.apply(first + i))));
    }
    return padded(scores, count);
  }

  /** Copies of a point that each have one other coordinate. Only those cross to the device. */
  List<Score> vary(double[] base, int[] coordinates, double[] values) {
    swarm.write(Field.GUIDE_POSITION, Rows.of(List.of(base)));
    List<Score> scores = new ArrayList<>(values.length);
    while (scores.size() < values.length && !swarm.cut()) {
      int count = Math.min(swarm.particles(), values.length - scores.size());
      Cells changes = new Cells();
      for (int i = 0; i < count; i++) {
        changes.add(i, coordinates[scores.size() + i], values[scores.size() + i]);
      }
      swarm.copy(Field.GUIDE_POSITION, Field.POSITION, new int[count]);
      swarm.write(Field.POSITION, changes);
      scores.addAll(swarm.evaluate(Group.SWARM, count));
    }
    return padded(scores, values.length);
  }

  private static List<Score> padded(List<Score> scores, int count) {
    scores.addAll(Collections.nCopies(count - scores.size(), Score.NONE));
    return scores;
  }
}
