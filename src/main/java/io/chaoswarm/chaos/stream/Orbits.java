package io.chaoswarm.chaos.stream;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.support.Workers;
import java.util.List;

/**
 * The chaotic orbits of given points within a region. Row {@code i * steps + k} is point i after
 * {@code k + 1} steps, each coordinate on its own.
 */
public record Orbits(Dynamics map, Dice dice, Box region, List<double[]> starts, int steps)
    implements Rows {
  @Override
  public int count() {
    return starts.size() * steps;
  }

  @Override
  public void fill(int first, int end, Sink sink, Workers workers) {
    int[] stretches = Carrier.stretches(region.dimension(), 1);
    int parts = stretches.length - 1;
    // An orbit that lies across the ends is made again from its start.
    int lastOrbit = (end - 1) / steps;
    int perTask = Math.max(1, Carrier.NUMBERS_PER_TASK / steps / stretches[1]);
    workers.forEach(
        ((lastOrbit - first / steps) / perTask + 1) * parts,
        (worker, task) -> {
          int column = stretches[task % parts];
          int length = stretches[task % parts + 1] - column;
          Carrier carrier = new Carrier(region, region, column, length);
          Streams streams = new Streams(map, dice, length);
          int from = first / steps + task / parts * perTask;
          for (int orbit = from; orbit < Math.min(lastOrbit + 1, from + perTask); orbit++) {
            streams.startFrom(
                (long) orbit * region.dimension() + column,
                carrier.sharesOf(starts.get(orbit), column));
            for (int row = orbit * steps; row < Math.min(end, (orbit + 1) * steps); row++) {
              double[] values = streams.next();
              if (row >= first) {
                sink.put(row, column, carrier.pointAt(values));
              }
            }
          }
        });
  }
}
