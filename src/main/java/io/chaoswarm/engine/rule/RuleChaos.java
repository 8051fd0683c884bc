package io.chaoswarm.engine.rule;

import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The chaotic sequences that a run's rules read, each of which exists from its first use. */
final class RuleChaos {
  private static final String SINGLE = "chaos";
  private static final String OF_COORDINATES = "chaos of coordinates";

  private final long seed;
  private final Dynamics map;
  private final int dimension;
  private final Map<String, Streams> streams = new TreeMap<>();

  RuleChaos(long seed, Dynamics map, int dimension) {
    this.seed = seed;
    this.map = map;
    this.dimension = dimension;
  }

  /** The next number of the one sequence of [iteration] and [particle]. */
  double next() {
    return streams(SINGLE).next(0);
  }

  /** The next rows for [step], where each coordinate has a sequence of its own. */
  RowSource rows(int count) {
    return RowSource.of(count, streams(OF_COORDINATES));
  }

  private Streams streams(String name) {
    boolean single = name.equals(SINGLE);
    return streams.computeIfAbsent(
        name,
        first ->
            Streams.of(
                map,
                new SplitMix64(seed, Threefry.Purpose.RULE_CHAOS, single ? 0 : 1),
                single ? 1 : dimension));
  }

  void state(NamedState state) {
    for (String name : List.of(SINGLE, OF_COORDINATES)) {
      if (streams.containsKey(name) || state.names().contains(name)) {
        streams(name).load(state.numbers(name, streams(name).save()));
      }
    }
  }
}
