package io.chaoswarm.engine;

/** What happens to a coordinate that leaves the box. */
public enum Wall {
  /** It stops at the wall. */
  CLAMP,
  /** It bounces back, and its velocity turns round. */
  REFLECT,
  /** It starts again anywhere in its range, at rest. */
  REDRAW,
  /** It stops at the wall, and its velocity turns round. */
  REBOUND,
  /** It stops at the wall, and keeps its velocity. */
  HOLD
}
