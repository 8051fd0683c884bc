package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Move;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Points;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Launches kernels/advance.cl: a move, an evaluation, or both in one kernel. */
final class Passes {
  /**
   * The numbers of a pass from which a move is compiled into the objective. A smaller swarm stays
   * in the cache between two launches, and is better off with programs that other runs have built.
   */
  private static final int FUSED_FROM = 1 << 14;

  /**
   * The operations for a coordinate from which an objective dwarfs the pass over memory that fusing
   * saves, while building it again for each rule takes seconds.
   */
  private static final int FUSED_BELOW = 128;

  private final OpenClBackend backend;
  private final Kernels kernels;
  private final Model model;
  private final WorkShape shape;
  private final @Nullable KernelSource objective;
  private final boolean isCheap;
  private final cl_mem tables;
  private @Nullable Buffer scratch;

  /** Without the source of an objective it only moves. */
  Passes(
      OpenClBackend backend,
      CommandQueue queue,
      Kernels kernels,
      Model model,
      WorkShape shape,
      @Nullable KernelSource objective) {
    this.backend = backend;
    this.kernels = kernels;
    this.model = model;
    this.shape = shape;
    this.objective = objective;
    isCheap =
        model.objective() instanceof Objective.Formulas formulas
            && formulas.program().cost() < (double) FUSED_BELOW * model.dimension()
            && (objective == null || objective.products().isEmpty());
    tables = queue.allocateNumbers(objective == null ? 0 : objective.tableSize());
    long first = 0;
    for (double[] table : objective == null ? List.<double[]>of() : objective.tables()) {
      queue.write(tables, first, table);
      first += table.length;
    }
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
      moveAlone(move, pass.end());
    }
    if (scored != null) {
      List<TiledProduct> products = Objects.requireNonNull(objective).products();
      for (int phase = 0; phase < products.size(); phase++) {
        evaluate(null, scored, pass, phase);
        multiply(products.get(phase), scored, pass);
      }
      evaluate(fused ? move : null, scored, pass, products.size());
    }
  }

  private void moveAlone(Launch launch, int end) {
    Move move = launch.move;
    // A single coordinate leaves a work group nothing to share out.
    WorkShape own = move.loops() ? shape : shape.unsplit();
    int group = own.equals(shape) ? shape.itemsPerGroup() : Kernel.SMALL_ITEMS_PER_GROUP;
    List<Object> arguments = new ArrayList<>(List.of(model.dimension()));
    addArguments(launch, arguments);
    arguments.add(0);
    kernels.launch(
        new Kernels.Spec(move, "advance", () -> KernelSource.of(move, own), group, own.split()),
        arguments,
        end,
        shape.items(end));
  }

  private void evaluate(@Nullable Launch launch, Points scored, Pass pass, int phase) {
    KernelSource alone = Objects.requireNonNull(objective);
    Points bests = Objects.requireNonNullElse(pass.bests(), scored);
    List<Object> arguments = new ArrayList<>();
    for (Buffer each :
        List.of(scored.positions(), scored.scores(), bests.positions(), bests.scores())) {
      arguments.add(DeviceBuffer.of(each).banks);
    }
    arguments.add(tables);
    arguments.add(scratchFor(scored, (int) alone.scratchRows()));
    arguments.add(pass.bests() == null || phase < alone.products().size() ? 0 : 1);
    if (launch != null) {
      addArguments(launch, arguments);
    }
    arguments.add(pass.first() / shape.lanes());
    kernels.launch(
        new Kernels.Spec(
            launch == null ? "objective " + phase : List.of(launch.move),
            "advance",
            () ->
                (launch == null ? alone : KernelSource.of(model, launch.move, shape))
                    .phases()
                    .get(phase),
            shape.itemsPerGroup(),
            shape.split()),
        arguments,
        pass.end(),
        shape.items(pass.end() - pass.first()));
  }

  private void multiply(TiledProduct product, Points scored, Pass pass) {
    int rows = (int) Objects.requireNonNull(objective).scratchRows();
    Banks vectors = scratchFor(scored, rows);
    boolean ofPosition = product.vector() == TiledProduct.POSITION;
    kernels.launch(
        new Kernels.Spec(
            "product",
            "multiply_tiles",
            () -> KernelSource.ofProducts(shape),
            TiledProduct.GROUP,
            true),
        List.of(
            ofPosition ? DeviceBuffer.of(scored.positions()).banks : vectors,
            ofPosition ? model.dimension() : rows,
            ofPosition ? 0 : product.vector(),
            vectors,
            rows,
            product.product(),
            tables,
            product.matrix(),
            product.size(),
            pass.first()),
        pass.end(),
        product.groups(pass.end() - pass.first()));
  }

  private Banks scratchFor(Points scored, int rows) {
    Buffer known = scratch;
    if (known == null || (rows > 0 && known.rows < scored.positions().rows)) {
      if (known != null) {
        scratch = null;
        backend.release(known);
      }
      known = backend.allocate(scored.positions().rows, rows, true);
      scratch = known;
    }
    return DeviceBuffer.of(known).banks;
  }

  private static void addArguments(Launch launch, List<Object> arguments) {
    for (Buffer buffer : launch.buffers) {
      arguments.add(DeviceBuffer.of(buffer).banks);
      arguments.add(buffer.rows);
    }
    for (double number : launch.numbers) {
      arguments.add(number);
    }
    for (long key : launch.keys) {
      arguments.add(key);
    }
  }
}
