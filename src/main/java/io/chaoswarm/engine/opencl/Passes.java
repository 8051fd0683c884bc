package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Move;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Points;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Launches kernels/advance.cl: a move, an evaluation, or both in one kernel. */
final class Passes {
  /**
   * The least particles times dimension at which a move is fused with the objective. A smaller
   * swarm stays in the cache between two launches, and gains more from reusing other runs'
   * programs.
   */
  private static final int FUSED_FROM = 1 << 14;

  /**
   * A move is fused only with an objective of fewer operations per coordinate than this. A costlier
   * one dwarfs the pass over memory that fusing saves, and takes seconds to build for each rule.
   */
  private static final int FUSED_BELOW = 128;

  private final OpenClBackend backend;
  private final Commands queue;
  private final Model model;
  private final WorkShape shape;
  private final @Nullable KernelSource objective;
  private final boolean isCheap;
  private final DeviceMemory tables;
  private @Nullable Buffer scratch;

  /** Without the source of an objective it only moves. */
  Passes(OpenClBackend backend, Commands queue, CompiledObjective compiled) {
    this.backend = backend;
    this.queue = queue;
    model = compiled.model();
    shape = compiled.shape();
    objective = compiled.source();
    tables = compiled.tables();
    isCheap =
        model.objective() instanceof Objective.Formulas formulas
            && formulas.program().cost() < (double) FUSED_BELOW * model.dimension()
            && (objective == null || objective.products().isEmpty());
  }

  void run(Pass pass) {
    Launch move = pass.move();
    Points scored = pass.scored();
    boolean fused =
        move != null
            && scored != null
            && move.recurs
            && isCheap
            && (long) move.count * model.dimension() >= FUSED_FROM;
    if (move != null && !fused) {
      moveAlone(move, pass);
    }
    if (scored != null) {
      KernelSource source = Objects.requireNonNull(objective);
      Buffer vectors = scratchFor(scored, (int) source.scratchRows());
      for (int phase = 0; phase < source.products().size(); phase++) {
        evaluate(null, scored, vectors, pass, phase);
        multiply(source.products().get(phase), vectors, pass);
      }
      evaluate(fused ? move : null, scored, vectors, pass, source.products().size());
    }
  }

  private void moveAlone(Launch launch, Pass pass) {
    Move move = launch.move;
    // A single coordinate leaves a work group nothing to share out.
    WorkShape own = move.loops() ? shape : shape.unsplit();
    int group = own.equals(shape) ? shape.itemsPerGroup() : Kernel.SMALL_ITEMS_PER_GROUP;
    launch(
        new KernelSpec(move, "advance", () -> KernelSource.of(move, own), group, own.split()),
        with(launch, queue.arguments().add(model.dimension())),
        pass);
  }

  private void evaluate(
      @Nullable Launch launch, Points scored, Buffer vectors, Pass pass, int phase) {
    KernelSource alone = Objects.requireNonNull(objective);
    Points bests = Objects.requireNonNullElse(pass.bests(), scored);
    Arguments arguments =
        queue
            .arguments()
            .add(scored.positions())
            .add(scored.scores())
            .add(bests.positions())
            .add(bests.scores())
            .add(tables)
            .add(vectors)
            .add(pass.bests() != null && phase == alone.products().size());
    launch(
        new KernelSpec(
            launch == null ? phase : List.of(launch.move),
            "advance",
            () ->
                (launch == null ? alone : KernelSource.of(model, launch.move, shape))
                    .phases()
                    .get(phase),
            shape.itemsPerGroup(),
            shape.split()),
        launch == null ? arguments : with(launch, arguments),
        pass);
  }

  private void launch(KernelSpec kernel, Arguments arguments, Pass pass) {
    queue.launch(
        kernel,
        arguments.add(pass.first() / shape.lanes()),
        pass.end(),
        shape.items(pass.end() - pass.first()));
  }

  private void multiply(TiledProduct product, Buffer vectors, Pass pass) {

    queue.launch(
        new KernelSpec(
            "product",
            "multiply_tiles",
            () -> KernelSource.ofProducts(shape),
            TiledProduct.GROUP,
            true),
        queue
            .arguments()
            .add(vectors)
            .add(vectors.length)
            .add(product.vector())
            .add(product.product())
            .add(tables)
            .addLong(product.matrix())
            .add(product.size())
            .add(pass.first()),
        pass.end(),
        product.groups(pass.end() - pass.first()));
  }

  private Buffer scratchFor(Points scored, int rows) {
    Buffer known = scratch;
    if (known == null || (rows > 0 && known.rows < scored.positions().rows)) {
      if (known != null) {
        scratch = null;
        backend.release(known);
      }
      known = backend.allocate(scored.positions().rows, rows, true);
      scratch = known;
    }
    return known;
  }

  private static Arguments with(Launch launch, Arguments arguments) {
    for (Buffer buffer : launch.buffers) {
      arguments.add(buffer).add(buffer.rows);
    }
    for (double number : launch.numbers) {
      arguments.addNumber(number);
    }
    for (long key : launch.keys) {
      arguments.addBits(key);
    }
    return arguments;
  }
}
