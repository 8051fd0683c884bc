package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The subcomponents of a cooperative coevolution. Each variable is in at most one. */
final class Partition implements Stateful {
  /** The largest subcomponent. A larger one would take too long to learn its covariance. */
  static final int LARGEST = 250;

  /** The largest subcomponent that is merged from several groups. */
  private static final int LARGEST_MERGED = 200;

  final List<Subcomponent> all = new ArrayList<>();
  private final Bounds box;
  private final IntToDoubleFunction effect;
  private final @Nullable Subcomponent[] owners;

  /** A new subcomponent's spread is the largest effect of its variables. */
  Partition(Bounds box, IntToDoubleFunction effect) {
    this.box = box;
    this.effect = effect;
    owners = new Subcomponent[box.dimension()];
  }

  /**
   * Puts a group into one subcomponent, taking its variables from any others. Size permitting, it
   * is merged with the whole group that held most of its variables, and with those of {@code
   * boundTo}.
   */
  void gather(int[] group, int[] boundTo, boolean whole, double[] context) {
    BitSet union = new BitSet();
    Arrays.stream(group).forEach(union::set);
    List<Subcomponent> earlier = ownersOf(group);
    for (Subcomponent part : earlier) {
      if (2 * Arrays.stream(group).filter(d -> part.equals(owners[d])).count() > group.length) {
        merge(part, union);
      }
    }
    ownersOf(boundTo).forEach(part -> merge(part, union));
    int[] variables = union.stream().toArray();
    List<Subcomponent> donors = ownersOf(variables);
    if (donors.size() == 1 && Arrays.equals(donors.get(0).variables, variables)) {
      donors.get(0).whole = whole;
      return;
    }
    create(variables, whole, context);
    for (Subcomponent donor : donors) {
      all.remove(donor);
      int[] left = Arrays.stream(donor.variables).filter(d -> donor.equals(owners[d])).toArray();
      if (left.length > 0) {
        create(left, donor.whole, context);
      }
    }
  }

  private List<Subcomponent> ownersOf(int[] variables) {
    return Arrays.stream(variables)
        .mapToObj(d -> owners[d])
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static void merge(Subcomponent part, BitSet into) {
    long more = Arrays.stream(part.variables).filter(d -> !into.get(d)).count();
    if (part.whole && into.cardinality() + more <= LARGEST_MERGED) {
      Arrays.stream(part.variables).forEach(into::set);
    }
  }

  /** Cuts the variables that have no subcomponent into new ones, in the order given. */
  void pack(int[] variables, double[] context) {
    int[] free = Arrays.stream(variables).filter(d -> owners[d] == null).toArray();
    for (int first = 0; first < free.length; first += DifferentialGrouping.PACK) {
      int end = Math.min(free.length, first + DifferentialGrouping.PACK);
      create(Arrays.copyOfRange(free, first, end), false, context);
    }
  }

  private void create(int[] variables, boolean whole, double[] context) {
    double spread = Arrays.stream(variables).mapToDouble(effect).max().orElseThrow();
    Subcomponent part = new Subcomponent(box, variables, spread, context);
    part.whole = whole;
    part.inherit(d -> owners[d], context);
    all.add(part);
    own(part);
  }

  private void own(Subcomponent part) {
    Arrays.stream(part.variables).forEach(d -> owners[d] = part);
  }

  @Override
  public void state(State state) {
    int count = state.count("count", all.size());
    for (int k = 0; k < count; k++) {
      if (k == all.size()) {
        all.add(new Subcomponent(box));
      }
      state.part(String.valueOf(k), all.get(k));
      own(all.get(k));
    }
  }
}
