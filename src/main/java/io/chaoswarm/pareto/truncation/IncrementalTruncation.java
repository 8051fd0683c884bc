package io.chaoswarm.pareto.truncation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Lets points in as they were found, and after each that overfills the set drops the least worthy.
 * That leaves a more even front than letting all in first.
 */
final class IncrementalTruncation {
  private final Chain[] chains;
  private final IntToDoubleFunction worth;
  private final TournamentTree kept;

  /** A point's worth depends only on its neighbours in the chains. */
  IncrementalTruncation(int count, Chain[] chains, IntToDoubleFunction worth) {
    this.chains = chains;
    this.worth = worth;
    kept = new TournamentTree(count);
  }

  int[] select(int[] arrivals, int capacity) {
    long[] queue = new long[arrivals.length];
    Arrays.setAll(queue, point -> (long) arrivals[point] << Integer.SIZE | point);
    Arrays.sort(queue);
    for (int turn = 0; turn < capacity; turn++) {
      link((int) queue[turn], true);
    }
    for (int turn = 0; turn < capacity; turn++) {
      measure((int) queue[turn]);
    }
    for (int turn = capacity; turn < queue.length; turn++) {
      change((int) queue[turn], true);
      change(kept.lowest(), false);
    }
    return kept.indices();
  }

  private void link(int point, boolean present) {
    for (Chain chain : chains) {
      chain.set(point, present);
    }
  }

  private void change(int point, boolean present) {
    link(point, present);
    if (present) {
      measure(point);
    } else {
      kept.remove(point);
    }
    for (Chain chain : chains) {
      measure(chain.before(point));
      measure(chain.after(point));
    }
  }

  private void measure(int point) {
    if (point != Chain.END) {
      kept.put(point, worth.applyAsDouble(point));
    }
  }
}
