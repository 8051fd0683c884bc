package io.chaoswarm.algorithm;

import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The moves of {@link Variation#transfer}. They are chosen on the host, since a rule cannot read
 * one coordinate while it writes another.
 */
final class Transfer {
  private static final Rule PUT = Rule.step("x = place").wall("clamp");

  /** The share of transfers that go all the way to a bound, where linear problems have optima. */
  private static final double WHOLE = 0.25;

  /** Other transfers move a log-uniform share of that amount, from this share up to 1. */
  private static final double LEAST_SHARE = 1e-3;

  /** The search for a possible transfer gives up after this many draws per element. */
  private static final int TRIES = 4;

  /** In a continuous vector, the share of transfers that involve all elements instead of a pair. */
  private static final double WITH_ALL = 0.5;

  private interface Change {
    void add(int coordinate, double amount);
  }

  /** Elements that may give to each other, row by row. */
  private final class Group {
    final int[] coordinates;
    final int columns;
    final boolean continuousVector;

    Group(int[] coordinates, int columns) {
      this.coordinates = coordinates;
      this.columns = columns;
      continuousVector =
          columns == coordinates.length
              && Arrays.stream(coordinates).allMatch(d -> levels.apply(d).step() == 0);
    }
  }

  private final Bounds box;
  private final IntFunction<Job.Levels> levels;
  private final List<Group> groups = new ArrayList<>();
  private final int elements;

  /** A continuous coordinate's levels have the step 0. All single numbers count as one vector. */
  Transfer(Job job, IntFunction<Job.Levels> levels) {
    box = job.bounds();
    this.levels = levels;
    IntStream.Builder numbers = IntStream.builder();
    for (Job.Block block : job.blocks()) {
      int size = block.rows() * block.columns();
      if (size == 1) {
        numbers.add(block.first());
      } else {
        int[] coordinates = IntStream.range(block.first(), block.first() + size).toArray();
        groups.add(new Group(coordinates, block.columns() == 1 ? size : block.columns()));
      }
    }
    int[] single = numbers.build().toArray();
    if (single.length > 1) {
      groups.add(new Group(single, single.length));
    }
    elements = groups.stream().mapToInt(group -> group.coordinates.length).sum();
  }

  Rule rule(int[] points, double[][] positions, RandomStream random) {
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder coordinates = IntStream.builder();
    DoubleStream.Builder places = DoubleStream.builder();
    for (int k = 0; k < points.length && elements > 0; k++) {
      Group group = groupOf(random.below(elements));
      double[] position = positions[k];
      int point = points[k];
      Change change =
          (coordinate, amount) -> {
            owners.add(point);
            coordinates.add(coordinate);
            places.add(onLevel(coordinate, position) + amount);
          };
      if (group.continuousVector && random.uniform() < WITH_ALL) {
        withAll(group.coordinates, position, random, change);
      } else {
        int[] cycle = cycleWithRoom(group, position, random);
        double amount = cycle.length == 0 ? 0 : amount(cycle, position, random);
        for (int turn = 0; turn < cycle.length; turn++) {
          change.add(cycle[turn], turn % 2 == 0 ? -amount : amount);
        }
      }
    }
    return PUT.at(owners.build().toArray(), coordinates.build().toArray())
        .withEach("place", places.build().toArray());
  }

  /**
   * Transfers between one element and, in equal parts, all others above their lower bounds. This
   * can lower several tied maxima at once, which no pairwise transfer can.
   */
  private void withAll(int[] vector, double[] position, RandomStream random, Change change) {
    int[] used = Arrays.stream(vector).filter(d -> position[d] > box.lower(d)).toArray();
    boolean gives = random.uniform() < 0.5;
    // An element at its lower bound has nothing to give, and mostly lies there for a reason.
    int[] pool = used.length > 0 && (gives || random.uniform() < 0.5) ? used : vector;
    int one = pool[random.below(pool.length)];
    int[] others = Arrays.stream(used).filter(d -> d != one).toArray();
    double part = room(one, position, gives) * share(random) / others.length;
    double sign = gives ? 1 : -1;
    double total = 0;
    for (int other : others) {
      double amount = Math.min(part, room(other, position, !gives));
      change.add(other, sign * amount);
      total += amount;
    }
    change.add(one, -sign * total);
  }

  private static double share(RandomStream random) {
    return random.uniform() < WHOLE ? 1 : StrictMath.pow(LEAST_SHARE, random.uniform());
  }

  /** How far a coordinate can fall, or else rise. */
  private double room(int coordinate, double[] position, boolean falls) {
    Job.Levels own = levels.apply(coordinate);
    double lowest = own.step() > 0 ? own.first() : box.lower(coordinate);
    double highest =
        own.step() > 0 ? own.first() + own.steps() * own.step() : box.upper(coordinate);
    return falls ? onLevel(coordinate, position) - lowest : highest - onLevel(coordinate, position);
  }

  private Group groupOf(int element) {
    int group = 0;
    for (int left = element; left >= groups.get(group).coordinates.length; group++) {
      left -= groups.get(group).coordinates.length;
    }
    return groups.get(group);
  }

  /**
   * Coordinates that give and take in turns: two of a row, two of a column, or the four corners of
   * a rectangle. There are none if no such cycle with room is found.
   */
  private int[] cycleWithRoom(Group group, double[] position, RandomStream random) {
    int columns = group.columns;
    int rows = group.coordinates.length / columns;
    int kind = rows == 1 ? 0 : random.below(4);
    for (long tries = (long) TRIES * group.coordinates.length; tries > 0; tries--) {
      int row = random.below(rows);
      int column = random.below(columns);
      int here = row * columns;
      int there = (row + 1 + random.below(rows - 1)) % rows * columns;
      int other = (column + 1 + random.below(columns - 1)) % columns;
      int[] cycle =
          switch (kind) {
            case 0 -> new int[] {here + column, here + other};
            case 1 -> new int[] {here + column, there + column};
            default -> new int[] {here + column, here + other, there + other, there + column};
          };
      int[] own = Arrays.stream(cycle).map(element -> group.coordinates[element]).toArray();
      if (roomOf(own, position) > 0) {
        return own;
      }
    }
    return new int[0];
  }

  /**
   * The largest amount that a cycle can transfer; for two unordered choices, the one that swaps
   * them.
   */
  private double roomOf(int[] cycle, double[] position) {
    Job.Levels first = levels.apply(cycle[0]);
    double room = Double.MAX_VALUE;
    for (int turn = 0; turn < cycle.length; turn++) {
      int d = cycle[turn];
      Job.Levels own = levels.apply(d);
      if (own.step() != first.step() || own.ordered() != first.ordered()) {
        return 0;
      }
      room = Math.min(room, room(d, position, turn % 2 == 0));
    }
    double swap = onLevel(cycle[0], position) - onLevel(cycle[1], position);
    return first.ordered() ? room : cycle.length == 2 && swap <= room ? swap : 0;
  }

  private double amount(int[] cycle, double[] position, RandomStream random) {
    Job.Levels own = levels.apply(cycle[0]);
    double room = roomOf(cycle, position);
    if (own.step() == 0) {
      return room * share(random);
    } else if (!own.ordered() || random.uniform() < WHOLE) {
      return room;
    }
    return own.step() * Math.rint(StrictMath.pow(Math.rint(room / own.step()), random.uniform()));
  }

  private double onLevel(int coordinate, double[] position) {
    Job.Levels own = levels.apply(coordinate);
    if (own.step() == 0) {
      return position[coordinate];
    }
    double level = Math.floor((position[coordinate] - own.first()) / own.step() + 0.5);
    return own.first() + own.step() * Math.max(0, Math.min(own.steps(), level));
  }
}
