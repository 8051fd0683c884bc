package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Schedule;
import io.chaoswarm.formula.Shortcut;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Writes a {@link Move} as statements of kernels/advance.cl. Its loop can stop and go on, so that
 * an objective moves each coordinate just before it reads it.
 */
final class MoveWriter {
  /** Moving a little ahead of the objective lets a CPU overlap the two. */
  private static final int LEAD = 4;

  private final Move move;
  private final WorkShape shape;
  private final Routines routines;
  private final Body body;

  /** The variable with each lane's start of a row, by what decides that. */
  private final Map<List<Object>, String> located = new HashMap<>();

  /** The starts of the rows that are read from end to end, each lane its own. */
  private final Set<String> streamed = new TreeSet<>();

  MoveWriter(Move move, WorkShape shape, Routines routines, Statements text) {
    this.move = move;
    this.shape = shape;
    this.routines = routines;
    body = new Body(routines, text, this::read);
  }

  /**
   * Each operand's buffer and rows, then the numbers, then the keys; each with a comma after it.
   */
  String parameters() {
    StringBuilder list = new StringBuilder();
    for (int k = 0; k < move.operands.size(); k++) {
      list.append("BANKED(number, buffer" + k + "_), int buffer" + k + "__rows,\n    ");
    }
    for (int k = 0; k < move.numberCount; k++) {
      list.append("number number" + k + ", ");
    }
    for (int k = 0; k < Move.KEY_COUNT; k++) {
      list.append("number key" + k + ", ");
    }
    return list.toString();
  }

  /** A move by itself, without an objective. */
  void writeAlone() {
    if (move.reduces()) {
      writeSteps(move.schedule());
    } else {
      writeStart();
      writeThrough("DIMENSION");
    }
  }

  private void writeSteps(List<Schedule.Step> steps) {
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.Compute compute) {
        body.compute(compute.node());
      } else if (step instanceof Schedule.Store store) {
        body.line(read(store.place()) + " = " + body.name(store.value()) + ";");
      } else if (step instanceof Schedule.Loop loop) {
        Expr.Reduce node = loop.node();
        String total = body.declare(node);
        String combine = routines.function(node.reduction.routine(), "INLINE");
        body.line("real " + total + " = " + routines.constant(node.reduction.identity) + ";");
        writeBlock(
            loop,
            () ->
                body.line(
                    total + " = " + combine + "(" + total + ", " + body.name(node.term) + ");"));
      } else {
        writeBlock((Schedule.Block) step, () -> {});
      }
    }
  }

  private void writeBlock(Schedule.Block block, Runnable ending) {
    for (Schedule.Step step : block.body()) {
      if (step instanceof Schedule.Compute compute
          && compute.node() instanceof Expr.Lookup lookup
          && !lookup.row().counters().contains(block.counter())) {
        locate(lookup);
      }
    }
    Set<List<Object>> outside = Set.copyOf(located.keySet());
    String trip = body.declare(block.counter());
    body.line(
        "for (int %1$s = 0; %1$s < (int)number%2$s; %1$s++) {"
            .formatted(trip, move.placeOfTrips(block.counter())));
    writeSteps(block.body());
    ending.run();
    body.line("}");
    located.keySet().retainAll(outside);
  }

  /** What is the same for all of a slot's coordinates. */
  void writeStart() {
    List<Expr> nodes = Trees.postOrder(move.needs());
    for (Expr node : nodes) {
      // Keys and numbers are read at each use: as variables they would hold registers in a batch.
      if (node instanceof Expr.Read read
          && (read.array.equals(Move.KEYS) || read.array.equals(Move.NUMBERS))) {
        body.alias(node, "(" + read(node) + ")");
      }
    }
    body.computeAll(nodes.stream().filter(node -> node.counters().isEmpty()).toList());
    List<Expr> accesses = new ArrayList<>(nodes);
    move.stores.forEach(half -> half.forEach(store -> accesses.add(store.place())));
    for (Expr node : accesses) {
      if (node instanceof Expr.Lookup lookup && isFixed(lookup)) {
        String starts = locate(lookup);
        boolean tiled = move.operands.get(move.operandOf(lookup.array)).tiled();
        if (!tiled && lookup.varying() && !lookup.column.counters().isEmpty()) {
          streamed.add(starts);
        }
      }
    }
    if (move.loops() && !shape.split()) {
      body.line("int pair = 0;");
    }
  }

  /** Moves the coordinates that have not moved, up to one that is given as an int. Call it once. */
  void writeThrough(String last) {
    if (!move.loops()) {
      writeStores(move.stores.get(0));
      return;
    }
    if (shape.split()) {
      body.line("FOR_OWN(pair, (DIMENSION + 1) / 2) {");
    } else {
      body.line(
          "for (const int ahead = min(("
              + last
              + ") + "
              + LEAD
              + ", DIMENSION - 1);"
              + " 2 * pair <= ahead; pair++) {");
    }
    body.alias(Move.PAIR, "pair");
    body.computeAll(move.words);
    prefetch();
    writeStores(move.stores.get(0));
    body.line("if (DIMENSION % 2 == 0 || 2 * pair + 1 < DIMENSION) {");
    writeStores(move.stores.get(1));
    body.line("}", "}");
  }

  private void writeStores(List<Move.Store> stores) {
    Shortcut shortcut =
        Shortcut.among(stores.stream().map(Move.Store::value).toList(), body.known());
    for (Expr node : Trees.postOrder(Move.needs(stores), body.known())) {
      if (!shortcut.skips(node)) {
        body.compute(node);
      }
    }
    List<String> values = new ArrayList<>();
    for (Move.Store store : stores) {
      values.add(routines.fresh("value"));
      body.line(
          "real "
              + values.get(values.size() - 1)
              + " = "
              + body.name(shortcut.usual(store.value()))
              + ";");
    }
    if (!shortcut.skipped().isEmpty()) {
      body.line(
          "if (ANY(!("
              + String.join(" < ", shortcut.compared().stream().map(body::name).toList())
              + "))) {");
      shortcut.skipped().forEach(body::compute);
      for (int k = 0; k < stores.size(); k++) {
        body.line(values.get(k) + " = " + body.name(stores.get(k).value()) + ";");
      }
      body.line("}");
      body.forget(shortcut.skipped());
    }
    for (int k = 0; k < stores.size(); k++) {
      Move.Store store = stores.get(k);
      String value = values.get(k);
      if (store.place() instanceof Expr.Lookup place) {
        body.line(
            "scatter("
                + locate(place)
                + ", "
                + placeOf(place)
                + ", "
                + value
                + ", end - item * LANES);");
      } else {
        body.line(read(store.place()) + " = " + value + ";");
      }
    }
  }

  private String read(Expr node) {
    if (node instanceof Expr.Lookup lookup) {
      String starts = locate(lookup);
      return lookup.varying()
          ? "gather(" + starts + ", " + placeOf(lookup) + ")"
          : "(real)(" + starts + "[0][" + placeOf(lookup) + "])";
    }
    Expr.Read read = (Expr.Read) node;
    Affine index = Objects.requireNonNull(Affine.of(read.index));
    if (read.array.equals(Move.SLOT)) {
      return "particles_of(item)";
    } else if (read.array.equals(Move.NUMBERS)) {
      return "(real)(number" + index.offset + ")";
    } else if (read.array.equals(Move.KEYS)) {
      return "(real)(key" + index.offset + ")";
    }
    int operand = move.operandOf(read.array);
    return read.array.perParticle()
        ? "ITEM_ROWS("
            + buffer(operand)
            + ", item, "
            + length(operand)
            + ")["
            + body.index(index)
            + " * STRIDE]"
        : "(real)(AT(" + buffer(operand) + ", 0)[" + body.index(index) + "])";
  }

  private static boolean isFixed(Expr.Lookup lookup) {
    return lookup.row().counters().isEmpty() && lookup.offset().counters().isEmpty();
  }

  private String locate(Expr.Lookup lookup) {
    List<Object> key = List.of(lookup.array, lookup.operands());
    String known = located.get(key);
    if (known != null) {
      return known;
    }
    String starts = routines.fresh("starts");
    located.put(key, starts);
    int operand = move.operandOf(lookup.array);
    String row = body.name(lookup.row());
    String arguments =
        String.join(
            ", ",
            starts,
            buffer(operand),
            tile(operand),
            length(operand),
            row,
            body.name(lookup.offset()));
    body.line("LOCATE(" + arguments + ")");
    if (lookup.site != Expr.Lookup.SAFE) {
      body.line(
          "REPORT(" + String.join(", ", buffer(0), "" + lookup.site, buffer(operand), row) + ")");
    }
    return starts;
  }

  /** Prefetches the next cache line of each row that a lane streams through. */
  private void prefetch() {
    streamed.forEach(starts -> body.line("PREFETCH(" + starts + ", pair);"));
  }

  private String placeOf(Expr.Lookup lookup) {
    return "(size_t)"
        + body.index(Objects.requireNonNull(Affine.of(lookup.column)))
        + " * "
        + tile(move.operandOf(lookup.array));
  }

  /** The underscore keeps it apart from the numbers of its banks. */
  private static String buffer(int operand) {
    return "buffer" + operand + "_";
  }

  private String tile(int operand) {
    return move.operands.get(operand).tiled() ? "TILE" : "1";
  }

  private String length(int operand) {
    int length = move.operands.get(operand).length();
    return length == Move.DIMENSION ? "DIMENSION" : String.valueOf(length);
  }
}
