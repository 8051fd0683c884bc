package io.chaoswarm.engine.rule;

import java.util.List;

/**
 * All beside a rule's text that its compiled form depends on. No variant changes its bits.
 *
 * @param inRows the names of those of its buffers that are not tiled
 */
record Variant(boolean single, Slots slots, Target.Access access, List<String> inRows) {
  /** What each slot of a launch stands for. */
  enum Slots {
    /** The particle of its own index. */
    ALL,
    /** A particle of a list. */
    LISTED,
    /** One coordinate of a particle of a list. */
    CELLS
  }
}
