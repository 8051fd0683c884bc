package io.chaoswarm.engine.rule;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.rule.Input;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The buffers that the moves of one {@link CompiledRule} read and write, and places in them. */
final class Operands {
  /** What an operand is. */
  enum Role {
    REPORT,
    /** A column for each of {@link #columns}. */
    EACH,
    TARGET,
    /** A buffer of {@link Sources}. */
    FIELD,
    /** The candidates' own velocity or memory, in place of the particles'. */
    CARRIED,
    /** A copy of a field that the rule both changes and reads by index. */
    SNAPSHOT,
    /** A memory of [particle], as it was before the rule. */
    REMEMBERED,
    TABLE,
    VECTOR,
    ROWS,
    /** Chaotic numbers, one for each coordinate of each slot. */
    CHAOS,
    MATRIX,
    /** What a move leaves for a later one or for the host: a number for each slot, or a row. */
    NUMBER_RESULT,
    ROW_RESULT
  }

  record Use(Role role, String name) {}

  // Columns that no rule can name.
  static final Input PARTICLE_COLUMN = new Input(Input.Kind.PARTICLE, "particle");
  static final Input ROW_COLUMN = new Input(Input.Kind.PARTICLE, "row");
  static final Input COORDINATE_COLUMN = new Input(Input.Kind.COORDINATE, "coordinate");

  /** The result that the host reads. */
  static final Use ANSWER = new Use(Role.NUMBER_RESULT, "answer");

  /** What the host gives each slot. */
  final List<Input> columns = new ArrayList<>();

  final Expr slot = Move.SLOT.at(0);
  final Expr particle;

  /** What a slot adds to every column: its coordinate, if it has only one. */
  final Expr offset;

  private final Variant variant;
  private final Map<Use, Array> arrays = new LinkedHashMap<>();

  Operands(Variant variant) {
    this.variant = variant;
    array(Role.REPORT, "");
    particle = variant.slots() == Variant.Slots.ALL ? slot : column(PARTICLE_COLUMN);
    offset = variant.slots() == Variant.Slots.CELLS ? column(COORDINATE_COLUMN) : Exprs.ZERO;
  }

  Expr column(Input input) {
    if (!columns.contains(input)) {
      columns.add(input);
    }
    return array(Role.EACH, "").at(columns.indexOf(input));
  }

  /** The particle's own coordinate of a field. */
  Expr own(String field, Expr coordinate) {
    Role role = variant.access().carried().contains(field) ? Role.CARRIED : Role.FIELD;
    return element(role, field, particle, coordinate);
  }

  Expr inTarget(Expr coordinate) {
    return element(
        Role.TARGET, "", variant.access().bySlot() ? slot : column(ROW_COLUMN), coordinate);
  }

  Expr element(Role role, String name, Expr row, Expr coordinate) {
    boolean inLine = role == Role.VECTOR || (row.equals(slot) && isTiled(new Use(role, name)));
    return inLine && variant.slots() != Variant.Slots.CELLS
        ? array(role, name).at(coordinate)
        : new Expr.Lookup(array(role, name), row, offset, coordinate, Expr.Lookup.SAFE);
  }

  Array array(Role role, String name) {
    return arrays.computeIfAbsent(
        new Use(role, name), use -> new Array.Supplied(role != Role.VECTOR));
  }

  private boolean isTiled(Use use) {
    return switch (use.role()) {
      case EACH, TARGET, CARRIED, REMEMBERED, CHAOS, NUMBER_RESULT, ROW_RESULT -> true;
      case FIELD, SNAPSHOT, ROWS -> !variant.inRows().contains(use.name());
      case REPORT, TABLE, VECTOR, MATRIX -> false;
    };
  }

  /** In the order of {@link #ofMove}. */
  List<Use> uses() {
    return List.copyOf(arrays.keySet());
  }

  List<Move.Operand> ofMove() {
    return arrays.entrySet().stream()
        .map(
            each ->
                new Move.Operand(each.getValue(), isTiled(each.getKey()), lengthOf(each.getKey())))
        .toList();
  }

  private int lengthOf(Use use) {
    return switch (use.role()) {
      case EACH -> columns.size();
      case TABLE, REPORT, NUMBER_RESULT -> 1;
      default -> Input.isParticleField(use.name()) ? 1 : Move.DIMENSION;
    };
  }
}
