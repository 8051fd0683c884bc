package io.chaoswarm.engine.population;
import java.util.function.IntConsumer;
import io.chaoswarm.support.Workers;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;

/** One iteration of a run. */
final class RunIteration implements Iteration {
  private final long number;
  private final long planned;
  private final long seed;
  private final Dynamics map;
  private final RandomStream random;
  private int orbitSets;

  RunIteration(long seed, long number, long planned, Dynamics map) {
    this.seed = seed;
    this.number = number;
    this.planned = planned;
    this.map = map;
    random = new RandomStream(Threefry.Purpose.METHOD.seed(seed, number));
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public long planned() {
    return planned;
  }

  @Override
  public double progress() {
    return Math.min(1, (double) Math.max(0, number - 1) / (double) Math.max(1, planned - 1));
  }

  @Override
  public RandomStream random() {
    return random;
  }

  @Override
  public Rows orbits(double[][] starts, int steps) {
    Numbers.checkCount("steps of an orbit", steps, Integer.MAX_VALUE);
    if (starts.length == 0
        || Arrays.stream(starts).anyMatch(row -> row.length != starts[0].length)) {
      throw new IllegalArgumentException("orbits need starts, which are all equally long");
    }
    long set = Threefry.Purpose.ORBITS.seed(seed + orbitSets++, number);
    return new Orbits(map, new SplitMix64(set), starts, steps);
  }

  @Override
  public void inParallel(int count, IntConsumer task) {
    Workers.share(count, 1, task);
  }
}
