package io.chaoswarm.engine.population;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Table;
import io.chaoswarm.formula.rule.Input;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A population's buffers by name: x, v, p, memories and scores. Each exists from its first use. */
final class Fields {
  // No rule can have these names.
  private static final String SCORES = "x scores";
  private static final String BEST_SCORES = "p scores";

  int size;

  private final Swarm swarm;
  private final Backend backend;
  private final Map<String, Buffer> buffers = new HashMap<>();

  /** The last candidates' velocities and memories. They last no longer than an iteration. */
  private final Map<String, Buffer> carried = new TreeMap<>();

  Fields(Swarm swarm, int size) {
    this.swarm = swarm;
    this.size = size;
    backend = swarm.backend;
  }

  boolean has(String name) {
    return buffers.containsKey(name);
  }

  Buffer get(String name) {
    Buffer known = buffers.get(name);
    return known != null
        ? known
        : buffers.computeIfAbsent(name, first -> backend.allocate(size, lengthOf(name), true));
  }

  private int lengthOf(String name) {
    boolean scores = name.equals(SCORES) || name.equals(BEST_SCORES);
    return scores
        ? swarm.model().columns().count()
        : Input.isParticleField(name) ? 1 : swarm.model().dimension();
  }

  Points present() {
    return new Points(get(Input.POSITION), get(SCORES));
  }

  Points bests() {
    return new Points(get(Input.PERSONAL_BEST), get(BEST_SCORES));
  }

  /**
   * Lays each row of a field in one piece, for good. A row of a tile is spread over sixteen times
   * its own cache lines, which costs more than a whole move once particles are read at random.
   */
  void untile(String name) {
    Buffer tiled = buffers.get(name);
    if (tiled == null || tiled.tiled) {
      Buffer rows = backend.allocate(size, lengthOf(name), false);
      if (tiled != null) {
        swarm.tracker().beforeChanging(present());
        backend.copy(Copy.of(tiled, rows, size));
        backend.release(tiled);
      }
      buffers.put(name, rows);
    }
  }

  /**
   * Gives {@code count} candidates their own copies of some fields. Candidate k starts with the
   * values of particle k modulo the population's size.
   */
  Map<String, Buffer> carry(Set<String> names, int count) {
    for (String name : List.copyOf(carried.keySet())) {
      if (!names.contains(name) || Objects.requireNonNull(carried.get(name)).rows < count) {
        backend.release(Objects.requireNonNull(carried.remove(name)));
      }
    }
    for (String name : names) {
      Buffer own =
          carried.computeIfAbsent(name, first -> backend.allocate(count, lengthOf(name), true));
      int[] sources = count <= size ? null : IntStream.range(0, count).map(k -> k % size).toArray();
      backend.copy(Copy.of(get(name), own, count).between(sources, null));
    }
    return carried;
  }

  /** Hands what some candidates carry to the particles that they replace. */
  void adopt(int count, int @Nullable [] candidates, int @Nullable [] particles) {
    carried.forEach(
        (name, own) -> backend.copy(Copy.of(own, get(name), count).between(candidates, particles)));
  }

  /** Shrinks every field to the rows of some particles. */
  void keep(int[] particles) {
    swarm.tracker().beforeChanging(present());
    size = particles.length;
    for (String name : new TreeSet<>(buffers.keySet())) {
      Buffer all = get(name);
      Buffer kept = backend.allocate(size, all.length, all.tiled);
      backend.copy(Copy.of(all, kept, size).between(particles, null));
      buffers.put(name, kept);
      backend.release(all);
    }
  }

  void release() {
    if (has(Input.POSITION)) {
      swarm.tracker().beforeChanging(present());
    }
    buffers.values().forEach(backend::release);
    buffers.clear();
    carried.values().forEach(backend::release);
    carried.clear();
  }

  void state(NamedState state) {
    if (state.loading() && state.names().contains(Input.POSITION)) {
      // The population may have shrunk.
      size = Math.min(size, state.table(Input.POSITION, Table.of(new double[0])).rows());
    }
    for (String name :
        state.loading() ? state.names() : List.copyOf(new TreeSet<>(buffers.keySet()))) {
      BufferRows.state(backend, get(name), state, name);
    }
  }
}
