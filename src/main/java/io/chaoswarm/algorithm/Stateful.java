package io.chaoswarm.algorithm;

/** Something whose fields a checkpoint holds. */
public interface Stateful {
  /** Passes each lasting field through the state, as in {@code r = state.number("radius", r)}. */
  void state(State state);
}
