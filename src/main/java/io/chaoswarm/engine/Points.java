package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;

/** Positions and their scores, which are always tiled. */
public record Points(Buffer positions, Buffer scores) {
  public static Points allocate(Backend backend, Model model, int count) {
    return new Points(
        backend.allocate(count, model.dimension(), true),
        backend.allocate(count, model.columns().count(), true));
  }

  public void release(Backend backend) {
    backend.release(positions);
    backend.release(scores);
  }
}
