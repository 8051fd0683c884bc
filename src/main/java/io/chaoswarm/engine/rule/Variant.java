package io.chaoswarm.engine.rule;

import io.chaoswarm.formula.rule.Section;
import java.util.List;

/**
 * All beside a rule's text that its compiled form depends on. No variant changes its bits.
 *
 * @param inRows the names of those of its buffers that are not tiled
 */
record Variant(boolean single, Slots slots, Target.Access access, List<String> inRows, Goal goal) {
  /**
   * What is computed: the step; the memories of [particle] and who moves; or one value of
   * [iteration], by its name.
   */
  record Goal(Section section, String name) {
    static final Goal STEP = new Goal(Section.STEP, "");
    static final Goal PARTICLE = new Goal(Section.PARTICLE, "");
  }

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
