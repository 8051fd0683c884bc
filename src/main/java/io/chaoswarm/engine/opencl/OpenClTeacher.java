package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Lessons;
import io.chaoswarm.engine.Threefry;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jocl.cl_mem;

/** Makes each particle's guide from its exemplars, with kernels/exemplars.cl. */
final class OpenClTeacher {
  private final CommandQueue queue;
  private final WorkShape shape;
  private final int particles;
  private final long seed;
  private final cl_mem lessons;
  private final Kernel choose;
  private final Kernel teach;

  OpenClTeacher(CommandQueue queue, WorkShape shape, int particles, long seed) {
    this.queue = queue;
    this.shape = shape;
    this.particles = particles;
    this.seed = seed;
    lessons = queue.allocateNumbers(2L * particles);
    String source = KernelSource.withDraws(shape.scalar(), "exemplars");
    choose = queue.kernel(source, "choose", shape.scalar());
    teach = queue.kernel(KernelSource.ofRows(shape), "teach", shape);
  }

  void teach(
      Lessons given, long draw, TiledBuffer guides, TiledBuffer exemplars, TiledBuffer bests) {
    if (Arrays.stream(given.chances).anyMatch(chance -> chance >= 0)) {
      queue.write(
          lessons,
          0,
          DoubleStream.concat(Arrays.stream(given.chances), Arrays.stream(given.ranks)).toArray());
      queue.launch(
          choose.with(
              exemplars.banks,
              lessons,
              bests.rows,
              particles,
              seed,
              Threefry.Purpose.REDRAW.key(draw)),
          particles);
    }
    queue.launch(
        teach.with(guides.banks, exemplars.banks, bests.banks, bests.rows), shape.items(particles));
  }
}
