package io.chaoswarm.engine.java;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V1_5;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.Shortcut;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the class of a {@link Stage}: one loop over cells, in scalar or in vector code. */
final class StageWriter {
  private static final String FRAME = Type.getInternalName(Frame.class);

  // The local variables of Stage.run; `from` serves as the current cell.
  private static final int FRAME_SLOT = 1;
  private static final int ROUTINES_SLOT = 2;
  private static final int CELL_SLOT = 3;
  private static final int END_SLOT = 4;

  enum Form {
    /** The fastest scalar code, for a JVM without the Vector API. */
    SCALAR,
    /**
     * Scalar code for one cell at a time. It compiles quickly, and can go on wherever vector code
     * has given up.
     */
    SINGLE,
    VECTOR
  }

  /** HotSpot leaves a method of more than 8,000 bytes to its interpreter. */
  private static final int LARGEST_COMPILED = 7990;

  /** Neighbouring cells that scalar code works on in step, which hides latency and shares loads. */
  private static final int SCALAR_STRANDS = 4;

  /** A node's value as numbers or as bits, in one strand. */
  private record Value(Expr node, boolean bits, int strand) {}

  private final StagePlan plan;
  private final MethodVisitor code;
  private final Lowering lowering;
  private final Map<Value, Integer> values = new HashMap<>();
  private final Map<Integer, Integer> arrays = new HashMap<>();
  private final Map<Address, Integer> starts = new HashMap<>();
  private int freeSlot = END_SLOT + 1;
  private int detours;

  private final int strands;
  private int strand;

  private StageWriter(StagePlan plan, MethodVisitor code, Form form) {
    this.plan = plan;
    this.code = code;

    strands = form == Form.SCALAR ? SCALAR_STRANDS : 1;
    lowering = form == Form.VECTOR ? new VectorLowering(code) : new ScalarLowering(code);
  }

  /** The class in one of the three forms. */
  static byte[] write(StagePlan plan, Form form) {
    // A class of this version needs no stack maps, which took longer to compute than all the rest.
    ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String stage = Type.getInternalName(Stage.class);
    file.visit(
        V1_5,
        ACC_FINAL,
        stage + (form == Form.VECTOR ? "Vector" : "Scalar"),
        null,
        "java/lang/Object",
        new String[] {stage});
    MethodVisitor constructor = file.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    String descriptor = "(L" + FRAME + ";" + Type.getDescriptor(Routine[].class) + "II)I";
    int size =
        new StageWriter(plan, file.visitMethod(ACC_PUBLIC, "run", descriptor, null, null), form)
            .writeRun();
    return form == Form.SCALAR && size > LARGEST_COMPILED
        ? write(plan, Form.SINGLE)
        : file.toByteArray();
  }

  /** Returns the method's size in bytes, less its last two. */
  private int writeRun() {
    writePrelude();
    Label next = new Label();
    Label done = new Label();
    code.visitLabel(next);
    code.visitVarInsn(ILOAD, CELL_SLOT);
    code.visitVarInsn(ILOAD, END_SLOT);
    code.visitJumpInsn(IF_ICMPGE, done);
    writeCells();
    code.visitVarInsn(ILOAD, CELL_SLOT);
    lowering.width();
    code.visitLdcInsn(strands);
    code.visitInsn(IMUL);
    code.visitInsn(IADD);
    code.visitVarInsn(ISTORE, CELL_SLOT);
    code.visitJumpInsn(GOTO, next);
    code.visitLabel(done);
    returnCell();
    int size = done.getOffset();
    if (lowering instanceof VectorLowering) {
      padFrom(size);
    }
    code.visitMaxs(0, 0);
    return size;
  }

  /**
   * HotSpot inlines as it parses until it has 8,000 bytes or 18,000 nodes, and does the rest in a
   * later pass. If the limit on nodes falls inside a change between numbers and bits, that change
   * allocates its vectors for good. Bytes that never run make the method reach the other limit at
   * once, so the later pass gets each call whole.
   */
  private void padFrom(int size) {
    for (int offset = size; offset < LARGEST_COMPILED; offset++) {
      code.visitInsn(NOP);
    }
    returnCell();
  }

  private void returnCell() {
    code.visitVarInsn(ILOAD, CELL_SLOT);
    code.visitInsn(IRETURN);
  }

  /** What all cells share. */
  private void writePrelude() {

    plan.loads.values().forEach(this::locate);
    plan.stores.forEach(store -> locate(store.address()));
    plan.loads.forEach(
        (node, address) -> {
          if (address.fixed()) {
            load(node, address);
          }
        });
  }

  private void locate(Address address) {
    Region region = address.region();
    if (!arrays.containsKey(region.array())) {
      field("arrays", "[[D");
      code.visitLdcInsn(region.array());
      code.visitInsn(AALOAD);
      code.visitVarInsn(ASTORE, freeSlot);
      arrays.put(region.array(), freeSlot++);
    }
    if (starts.containsKey(address)) {
      return;
    }
    // Overflow on the way is harmless, since the whole sum is in range.
    code.visitLdcInsn(region.offset() + address.first() * region.elementSize());
    if (region.array() != Frame.SCRATCH) {
      field("origins", "[I");
      code.visitLdcInsn(region.array());
      code.visitInsn(IALOAD);
      code.visitInsn(IADD);
    }
    address
        .slopes()
        .forEach(
            (counter, slope) -> {
              counter(counter);
              code.visitLdcInsn(slope * region.elementSize());
              code.visitInsn(IMUL);
              code.visitInsn(IADD);
            });
    code.visitVarInsn(ISTORE, freeSlot);
    starts.put(address, freeSlot++);
  }

  private void field(String name, String descriptor) {
    code.visitVarInsn(ALOAD, FRAME_SLOT);
    code.visitFieldInsn(GETFIELD, FRAME, name, descriptor);
  }

  private void counter(int place) {
    field("counters", "[I");
    code.visitLdcInsn(place);
    code.visitInsn(IALOAD);
  }

  private void writeCells() {
    List<Expr> stored = plan.stores.stream().map(StagePlan.Store::value).toList();
    Shortcut shortcut = Shortcut.among(stored, plan.loads.keySet());
    for (Expr node : plan.operations) {
      for (strand = 0; strand < strands && !shortcut.skips(node); strand++) {
        writeOperation(node);
      }
      detours += node instanceof Expr.Detour ? 1 : 0;
    }
    for (strand = 0; strand < strands; strand++) {
      if (shortcut.skipped().isEmpty()) {
        writeStores(value -> value);
      } else {
        writeStoresBy(shortcut);
      }
    }
  }

  /**
   * Writes the stores in both branches of a shortcut, since the JIT compiler would box a vector
   * that is merged from two branches.
   */
  private void writeStoresBy(Shortcut shortcut) {
    Label usual = new Label();
    Label end = new Label();
    shortcut.compared().forEach(operand -> prepare(operand, false));
    lowering.jumpIfLess(index -> push(shortcut.compared().get(index), false), usual);
    Map<Value, Integer> before = Map.copyOf(values);
    shortcut.skipped().forEach(this::writeOperation);
    writeStores(value -> value);
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(usual);
    values.keySet().retainAll(before.keySet());
    writeStores(shortcut::usual);
    values.keySet().retainAll(before.keySet());
    code.visitLabel(end);
  }

  private void writeStores(UnaryOperator<Expr> choice) {
    plan.stores.forEach(store -> prepare(choice.apply(store.value()), false));
    for (StagePlan.Store store : plan.stores) {
      lowering.store(
          () -> push(choice.apply(store.value()), false), () -> arrayAndIndex(store.address()));
    }
  }

  private void writeOperation(Expr node) {
    boolean bits = node instanceof Expr.Apply apply && apply.op.onBits();
    boolean shifts = node instanceof Expr.Apply apply && apply.op.shifts();
    List<Expr> operands = shifts ? node.operands().subList(0, 1) : node.operands();
    operands.forEach(operand -> prepare(operand, bits));
    Lowering.Operands push = index -> push(operands.get(index), bits);
    if (node instanceof Expr.Detour detour) {
      lowering.detour(detour, push, this::nextSlowRoutine, this::returnCell);
    } else if (shifts) {
      push.push(0);
      lowering.shift(((Expr.Apply) node).op, (int) ((Expr.Constant) node.operands().get(1)).value);
    } else {
      lowering.apply(((Expr.Apply) node).op, push);
    }
    storeInLocal(node, bits);
  }

  private void nextSlowRoutine() {
    code.visitVarInsn(ALOAD, ROUTINES_SLOT);
    code.visitLdcInsn(detours);
    code.visitInsn(AALOAD);
  }

  /** Gets a value into a local variable, as the kind that is wanted. */
  private void prepare(Expr node, boolean bits) {
    if (values.containsKey(value(node, bits))) {
      return;
    }
    StagePlan.Count count = plan.counts.get(node);
    if (node instanceof Expr.Constant constant) {
      Object scalar =
          bits ? (Object) Double.doubleToRawLongBits(constant.value) : (Object) constant.value;
      lowering.broadcast(bits, () -> code.visitLdcInsn(scalar));
      storeInLocal(node, bits);
    } else if (values.containsKey(value(node, !bits))) {
      push(node, !bits);
      lowering.reinterpret(bits);
      storeInLocal(node, bits);
    } else if (count != null) {
      lowering.broadcast(false, () -> countAsNumber(count));
      storeInLocal(node, false);
      prepare(node, bits);
    } else {
      load(node, Objects.requireNonNull(plan.loads.get(node)));
      prepare(node, bits);
    }
  }

  private void countAsNumber(StagePlan.Count count) {
    counter(count.counter());
    if (count.rising()) {
      addRow(1);
    }
    code.visitInsn(I2D);
  }

  private void load(Expr node, Address address) {
    if (address.region().perLane()) {
      lowering.load(() -> arrayAndIndex(address));
    } else {
      lowering.broadcast(
          false,
          () -> {
            arrayAndIndex(address);
            code.visitInsn(DALOAD);
          });
    }
    storeInLocal(node, false);
  }

  private void arrayAndIndex(Address address) {
    code.visitVarInsn(ALOAD, Objects.requireNonNull(arrays.get(address.region().array())));
    code.visitVarInsn(ILOAD, Objects.requireNonNull(starts.get(address)));
    if (!address.region().perLane()) {
      addRow(address.step());
      return;
    }
    code.visitVarInsn(ILOAD, CELL_SLOT);
    if (address.step() == 0) {
      code.visitLdcInsn(Frame.LANES - 1);
      code.visitInsn(IAND);
    } else {
      addRow((address.step() - 1) * Frame.LANES);
    }
    code.visitInsn(IADD);
    code.visitLdcInsn(strand);
    code.visitInsn(IADD);
  }

  /** Adds a multiple of the current row to the int on the stack. */
  private void addRow(int factor) {
    if (factor != 0) {
      code.visitVarInsn(ILOAD, CELL_SLOT);
      code.visitLdcInsn(Frame.LANE_BITS);
      code.visitInsn(IUSHR);
      code.visitLdcInsn(factor);
      code.visitInsn(IMUL);
      code.visitInsn(IADD);
    }
  }

  private void storeInLocal(Expr node, boolean bits) {
    Type type = lowering.type(bits);
    code.visitVarInsn(type.getOpcode(ISTORE), freeSlot);
    values.put(value(node, bits), freeSlot);
    freeSlot += type.getSize();
  }

  private void push(Expr node, boolean bits) {
    code.visitVarInsn(
        lowering.type(bits).getOpcode(ILOAD),
        Objects.requireNonNull(values.get(value(node, bits))));
  }

  private Value value(Expr node, boolean bits) {
    Address address = plan.loads.get(node);
    boolean shared =
        node instanceof Expr.Constant
            || node instanceof Expr.Counter
            || (address != null && !address.region().perLane());
    return new Value(node, bits, shared ? 0 : strand);
  }
}
