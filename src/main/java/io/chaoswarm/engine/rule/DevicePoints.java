package io.chaoswarm.engine.rule;

import io.chaoswarm.algorithm.StoredPoints;
import io.chaoswarm.engine.Buffer;

/** The engine's own stored points, whose buffer a rule reads where it lies. */
public interface DevicePoints extends StoredPoints {
  Buffer buffer();
}
