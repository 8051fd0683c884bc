package io.chaoswarm.engine.java;

import java.util.List;

/** A piece of a tile's work. */
@FunctionalInterface
interface Step {
  /** Does it for {@code rows} consecutive values of the innermost counter. */
  void run(Frame frame, int rows);

  static Step sequence(List<Step> steps) {
    Step[] all = steps.toArray(new Step[0]);
    return all.length == 1
        ? all[0]
        : (frame, rows) -> {
          for (Step step : all) {
            step.run(frame, rows);
          }
        };
  }
}
