package io.chaoswarm.engine.population;

import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.rule.ParallelRows;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.support.Workers;

/** The rows of {@link io.chaoswarm.algorithm.Iteration#orbits}. */
final class Orbits implements ParallelRows {
  private final Dynamics map;
  private final SplitMix64 random;
  private final double[][] starts;
  private final int steps;

  Orbits(Dynamics map, SplitMix64 random, double[][] starts, int steps) {
    this.map = map;
    this.random = random;
    this.starts = starts;
    this.steps = steps;
  }

  @Override
  public int length() {
    return starts[0].length;
  }

  @Override
  public double[] row(int index) {
    double[] row = new double[length()];
    try (Workers alone = new Workers(1)) {
      first(index + 1)
          .fill(
              index,
              index + 1,
              (at, column, numbers, from, count) ->
                  System.arraycopy(numbers, from, row, column, count),
              alone);
    }
    return row;
  }

  @Override
  public RowSource first(int count) {
    if (count > (long) starts.length * steps) {
      throw new IllegalArgumentException(
          "the orbits have "
              + (long) starts.length * steps
              + " rows, but "
              + count
              + " are needed");
    }
    return new RowSource(count, this::follow);
  }

  private void follow(int first, int end, RowSource.Sink sink, Workers workers) {
    int[] stretches = Streams.stretches(length(), 1);
    int parts = stretches.length - 1;
    // An orbit that starts before this range of rows is computed again from its start.
    int lastOrbit = (end - 1) / steps;
    int perTask = Math.max(1, Streams.NUMBERS_PER_TASK / steps / stretches[1]);
    workers.forEach(
        ((lastOrbit - first / steps) / perTask + 1) * parts,
        (worker, task) -> {
          int column = stretches[task % parts];
          int count = stretches[task % parts + 1] - column;
          Streams streams = new Streams(map, random, count);
          int from = first / steps + task / parts * perTask;
          for (int orbit = from; orbit < Math.min(lastOrbit + 1, from + perTask); orbit++) {
            streams.startFrom((long) orbit * length() + column, starts[orbit], column);
            for (int row = orbit * steps; row < Math.min(end, (orbit + 1) * steps); row++) {
              double[] values = streams.next();
              if (row >= first) {
                sink.put(row, column, values, 0, count);
              }
            }
          }
        });
  }
}
