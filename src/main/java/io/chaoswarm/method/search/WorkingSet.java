package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The coordinates that a descent's next step moves, as in block coordinate descent. In a chain of
 * variables, such as the steps of a path, often only a short stretch is still moving. A step in
 * that stretch and its neighbours then gains as much as a whole one, for a far cheaper gradient.
 */
final class WorkingSet implements Stateful {
  /** A coordinate is active if it has lately moved this share of the most that any has. */
  private static final double ACTIVE = 0.1;

  /** The factor by which a coordinate's remembered movement decays at each step. */
  private static final double FADING = 0.8;

  /** The neighbours on each side of an active coordinate, which its move may wake. */
  private static final int NEIGHBOURS = 4;

  /** A block has at most this share of the coordinates. */
  private static final double LARGEST = 0.2;

  /** A block's own secant pairs: those of full steps would disturb the coordinates at rest. */
  final SecantPairs pairs = new SecantPairs();

  /** The coordinates in the working set; empty means all. */
  private int[] block = {};

  private double[] movement = {};

  /** What the present series of steps in blocks has cost and gained. */
  private long spent;

  private double gained;

  /** The full steps to take before trying blocks again. It doubles whenever blocks do not pay. */
  private int delay;

  private int waited;

  boolean isWhole() {
    return block.length == 0;
  }

  int[] coordinates(int dimension) {
    return isWhole() ? IntStream.range(0, dimension).toArray() : block;
  }

  /** A direction without its parts outside the set. */
  double[] restricted(double[] direction) {
    double[] kept = new double[direction.length];
    Arrays.stream(coordinates(kept.length)).forEach(i -> kept[i] = direction[i]);
    return kept;
  }

  void clear() {
    block = new int[0];
    pairs.clear();
    spent = 0;
    gained = 0;
  }

  /**
   * Takes in a step, and chooses the set of the next.
   *
   * @param pace what a whole step has lately gained
   */
  void update(double[] step, double gain, double pace) {
    int n = step.length;
    movement = movement.length == 0 ? new double[n] : movement;
    Arrays.setAll(movement, i -> Math.max(FADING * movement[i], Math.abs(step[i])));
    boolean goesOn;
    if (isWhole()) {
      goesOn = gain > 0 && ++waited > delay;
    } else {
      spent += block.length;
      gained += gain;
      boolean pays = gained * n > pace * (double) spent;
      goesOn = gain > 0 && spent < (pays ? 4L * n : n / 2);
      delay = goesOn ? delay : pays ? 0 : Math.min(2 * delay + 1, n);
      waited = 0;
    }
    block = goesOn ? active() : new int[0];
    if (isWhole() || block.length > LARGEST * n) {
      clear();
    }
  }

  private int[] active() {
    double least = ACTIVE * Arrays.stream(movement).max().orElse(0);
    BitSet near = new BitSet();
    for (int i = 0; i < movement.length; i++) {
      if (movement[i] >= least) {
        near.set(Math.max(0, i - NEIGHBOURS), Math.min(movement.length, i + NEIGHBOURS + 1));
      }
    }
    return near.stream().toArray();
  }

  @Override
  public void state(State state) {
    block = state.counts("block", block);
    movement = state.numbers("movement", movement);
    spent = state.count("spent", spent);
    gained = state.number("gained", gained);
    delay = state.count("delay", delay);
    waited = state.count("waited", waited);
    pairs.state(state);
  }
}
