package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the variables that interact (Omidvar et al. 2014): two do if the effect of moving one
 * changes, by more than rounding, once the other has moved.
 *
 * <p>The most influential variable that has no group is tested against the others, so a variable
 * that two groups share goes to the heavier one, which has more effect on the value. The rounding
 * error of heavy groups hides light ones, so a pass leaves those undecided until the value has
 * fallen.
 */
final class DifferentialGrouping implements Stateful {
  /** The size of the subcomponents into which ungrouped variables and chains are cut. */
  static final int PACK = 20;

  /** The factor by which the value must fall before undecided variables are tested again. */
  private static final double FALL = 30;

  /** The ranks of the members that are tested against the rest, in case the set is two groups. */
  private static final int[] CHECKED_MEMBERS = {1, 7, 13};

  /** A check removes members only if at least this many fail it; fewer may be chance. */
  private static final int LEAST_CUT = 4;

  /** How a set of variables hangs together. */
  enum Kind {
    /** They interact with each other, and with no lighter ones. */
    GROUP,
    /** Each has few partners, which lead on to others. */
    CHAIN,
    SEPARABLE,
    UNDECIDED
  }

  /** Takes each set that is found. */
  @FunctionalInterface
  interface Sink {
    /**
     * Receives a set of variables, the most influential first.
     *
     * @param boundTo a member of each earlier group that it is best searched with
     */
    void take(Kind kind, int[] variables, int... boundTo);
  }

  private final Bounds box;
  private final Sink found;
  private final Overlaps overlaps;
  private final Probes probes = new Probes();

  /** The variables not yet classified; during a pass, the most influential first. */
  private int[] open;

  private int[] separable = {};

  /** The set that is being gathered. */
  private int[] members = {};

  /** Whether the set includes variables that interact only indirectly with its first member. */
  private boolean chain;

  /**
   * The index in CHECKED_MEMBERS of the check under way: -1 while the set grows, and the array's
   * length after the last check.
   */
  private int memberCheck = -1;

  /** The members whose partners are being sought. */
  private int[] frontier = {};

  /** The value with each variable moved alone. */
  private double[] alone;

  /** The number of each variable's group, from 1; else 0. */
  private int[] labels;

  private int groups;
  private double baseValue;
  private double rounding;

  /** The largest value that this pass compares with. */
  private double level;

  private boolean running;

  DifferentialGrouping(Bounds box, Sink found) {
    this.box = box;
    this.found = found;
    open = IntStream.range(0, box.dimension()).filter(d -> box.width(d) > 0).toArray();
    overlaps = new Overlaps(box.dimension());
    alone = new double[box.dimension()];
    labels = new int[box.dimension()];
  }

  boolean running() {
    return running;
  }

  /** Whether a pass at a point of this value could decide more. */
  boolean due(double value) {
    return !running && open.length > 0 && Math.abs(value) * FALL < level;
  }

  /** Takes up a group's variables again, for the next pass. */
  void reopen(int[] variables) {
    open = joined(without(open, variables), variables);
    overlaps.clear();
  }

  void begin(double[] point, RandomStream random) {
    running = true;
    probes.place(point, box, random);
    probes.pose(Probes.Question.ALONE, new int[0], open);
  }

  void ask(Round round) {
    probes.ask(
        round,
        () -> {
          if (probes.answered()) {
            switch (probes.question()) {
              case ALONE -> rank();
              case ALL_BUT_ONE -> screen();
              case BLOCKS -> narrow();
              case PAIRS -> takePartners();
            }
          }
        });
  }

  /** How much moving a variable alone changed the value; 0 if either is no number. */
  double effect(int variable) {
    double change = Math.abs(alone[variable] - baseValue);
    return Double.isFinite(change) ? change : 0;
  }

  private boolean differ(double neither, double one, double other, double both) {
    double size = Math.abs(neither) + Math.abs(one) + Math.abs(other) + Math.abs(both);
    return Math.abs(both - other - (one - neither)) > rounding * size;
  }

  /** Whether a variable's effect is large enough to tell its interactions from rounding error. */
  private boolean decidable(int variable) {
    return effect(variable) > Math.sqrt(rounding) * level;
  }

  private void rank() {
    baseValue = probes.value(0);
    rounding = probes.rounding();
    for (int k = 0; k < open.length; k++) {
      alone[open[k]] = probes.value(k + 1);
    }
    open =
        Arrays.stream(open)
            .boxed()
            .sorted(Comparator.comparingDouble(variable -> -effect(variable)))
            .mapToInt(Integer::intValue)
            .toArray();
    probes.pose(Probes.Question.ALL_BUT_ONE, new int[0], open);
  }

  private void screen() {
    double all = probes.value(0);
    level = Math.max(Math.abs(baseValue), Double.isFinite(all) ? Math.abs(all) : 0);
    if (!decidable(open[0])) {
      // Another pass at this value would end the same way.
      level = Double.isFinite(baseValue) ? Math.abs(baseValue) : Double.MAX_VALUE;
      end();
      return;
    }
    separable =
        chosen(
            k ->
                decidable(open[k])
                    && Double.isFinite(all - probes.value(k + 1))
                    && !differ(baseValue, alone[open[k]], probes.value(k + 1), all));
    open = without(open, separable);
    nextSet();
  }

  /** The variables of the probes' list whose indices in that list pass a test. */
  private int[] chosen(IntPredicate place) {
    int[] list = probes.list();
    return IntStream.range(0, list.length).filter(place).map(k -> list[k]).toArray();
  }

  private static int[] without(int[] variables, int... others) {
    BitSet left = new BitSet();
    Arrays.stream(others).forEach(left::set);
    return Arrays.stream(variables).filter(variable -> !left.get(variable)).toArray();
  }

  private static int[] joined(int[] some, int[] more) {
    return IntStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray();
  }

  private void nextSet() {
    if (open.length == 0 || !decidable(open[0])) {
      end();
    } else {
      members = new int[] {open[0]};
      chain = false;
      seek(members, -1);
    }
  }

  /** Looks for the partners that some members have outside the set. */
  private void seek(int[] some, int step) {
    frontier = some;
    memberCheck = step;
    probes.pose(Probes.Question.BLOCKS, frontier, without(open, members));
  }

  private void narrow() {
    int size = probes.blockSize();
    int[] suspects =
        chosen(
            k ->
                differ(
                    baseValue,
                    probes.value(0),
                    probes.value(1 + k / size * 2),
                    probes.value(2 + k / size * 2)));
    if (suspects.length == 0) {
      close();
    } else {
      probes.pose(Probes.Question.PAIRS, frontier, suspects);
    }
  }

  private void takePartners() {
    int[] list = probes.list();
    int[] partners =
        chosen(k -> differ(baseValue, probes.value(0), alone[list[k]], probes.value(k + 1)));
    if (memberCheck == CHECKED_MEMBERS.length) {
      overlaps.add(members, medianEffect(), partners);
      close();
      return;
    } else if (memberCheck >= 0) {
      int[] nonPartners = without(list, partners);
      members = nonPartners.length < LEAST_CUT ? members : without(members, nonPartners);
      checkMember(memberCheck + 1);
      return;
    }
    boolean first = members.length == 1;
    chain |= !first && partners.length > 0;
    members = joined(members, partners);
    if (members.length < PACK && partners.length > 0) {
      seek(partners, -1);
    } else if (first) {
      checkMember(0);
    } else {
      close();
    }
  }

  private void checkMember(int next) {
    memberCheck = next;
    if (memberCheck < CHECKED_MEMBERS.length && CHECKED_MEMBERS[memberCheck] < members.length) {
      int variable = members[CHECKED_MEMBERS[memberCheck]];
      probes.pose(Probes.Question.PAIRS, new int[] {variable}, without(members, variable));
    } else {
      seek(members, CHECKED_MEMBERS.length);
    }
  }

  private double medianEffect() {
    return effect(members[members.length / 2]);
  }

  private void close() {
    open = without(open, members);
    if (members.length == 1) {
      separable = joined(separable, members);
    } else {
      groups++;
      Arrays.stream(members).forEach(variable -> labels[variable] = groups);
      found.take(
          chain ? Kind.CHAIN : Kind.GROUP, members, overlaps.boundTo(members, medianEffect()));
    }
    nextSet();
  }

  private void end() {
    running = false;
    found.take(Kind.SEPARABLE, separable);
    found.take(Kind.UNDECIDED, open);
    separable = new int[0];
  }

  /** In the order in which they were found, each with its variables in rising order. */
  List<List<Integer>> groups() {
    List<List<Integer>> all = Stream.<List<Integer>>generate(ArrayList::new).limit(groups).toList();
    IntStream.range(0, labels.length)
        .filter(variable -> labels[variable] > 0)
        .forEach(variable -> all.get(labels[variable] - 1).add(variable));
    return all.stream().filter(group -> !group.isEmpty()).toList();
  }

  @Override
  public void state(State state) {
    running = state.flag("running", running);
    open = state.counts("open", open);
    separable = state.counts("separable", separable);
    members = state.counts("members", members);
    frontier = state.counts("frontier", frontier);
    chain = state.flag("chain", chain);
    memberCheck = state.count("witness", memberCheck);
    alone = state.numbers("alone", alone);
    labels = state.counts("labels", labels);
    groups = state.count("groups", groups);
    baseValue = state.number("base value", baseValue);
    rounding = state.number("rounding", rounding);
    level = state.number("level", level);
    state.part("overlaps", overlaps);
    state.part("probes", probes);
  }
}
