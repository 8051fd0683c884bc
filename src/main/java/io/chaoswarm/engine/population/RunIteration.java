package io.chaoswarm.engine.population;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;

/** One iteration of a run. */
final class RunIteration implements Iteration {
  private final long number;
  private final long evaluations;
  private final Horizon horizon;
  private final Sight sight;
  private final long seed;
  private final Dynamics map;
  private final RandomStream random;
  private int orbitSets;

  /** The count {@code evaluations} is of those made before this iteration. */
  RunIteration(
      long seed, long number, long evaluations, Horizon horizon, Dynamics map, Sight sight) {
    this.seed = seed;
    this.number = number;
    this.evaluations = evaluations;
    this.horizon = horizon;
    this.sight = sight;
    this.map = map;
    random = new RandomStream(Threefry.Purpose.METHOD.seed(seed, number));
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public long planned() {
    return horizon.iterations(number, evaluations);
  }

  @Override
  public double progress() {
    return horizon.progress(number, evaluations);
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

  @Override
  public void log(String name, DoubleSupplier value) {
    sight.log(name, value);
  }
}
