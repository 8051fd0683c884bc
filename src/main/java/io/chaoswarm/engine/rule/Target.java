package io.chaoswarm.engine.rule;

import io.chaoswarm.engine.Buffer;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule puts its positions: the population's own buffer, or one of candidates.
 *
 * @param count the slots of the launch
 * @param rows each slot's row there, or null if that is the slot's own index
 * @param rests whether the velocity becomes 0, unless the rule assigns it
 * @param commits whether the population's own positions are written too
 * @param carried the fields beside x of which candidates have their own
 */
@SuppressWarnings("ArrayRecordComponent") // It lives for one call, and is never compared.
public record Target(
    Buffer positions,
    int count,
    int @Nullable [] rows,
    Origin origin,
    boolean rests,
    boolean commits,
    Map<String, Buffer> carried) {
  /** Where {@code x} is before the rule. */
  public enum Origin {
    /** In the target itself. */
    TARGET,
    /** In the population's buffer. */
    POPULATION,
    /** Nowhere: the point is new, and the rule does not ask. */
    NONE
  }

  /** The part of a target that a rule's compiled form depends on. */
  record Access(
      boolean bySlot, Origin origin, boolean rests, boolean commits, Set<String> carried) {}

  Access access() {
    return new Access(rows == null, origin, rests, commits, Set.copyOf(carried.keySet()));
  }
}
