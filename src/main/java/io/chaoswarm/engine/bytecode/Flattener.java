package io.chaoswarm.engine.bytecode;

import io.chaoswarm.engine.bytecode.FlatMethod.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.util.Printer;

/**
 * Rewrites one method as a {@link FlatMethod}. Each place on the stack becomes a variable and each
 * instruction an assignment. A jump sets the variable {@code next}, and a block runs if it is
 * named.
 */
final class Flattener {
  private static final String NEXT = "next";
  private static final String RESULT = "result";

  /** The last parameter of each function: where its arrays start in private memory. */
  private static final String BASE = "base";

  private static final int NO_BLOCK = -1;

  private static final Set<Integer> SAME_IN_C =
      Set.of(
          Opcodes.DADD,
          Opcodes.DSUB,
          Opcodes.DMUL,
          Opcodes.DDIV,
          Opcodes.DNEG,
          Opcodes.FADD,
          Opcodes.FSUB,
          Opcodes.FMUL,
          Opcodes.FNEG,
          Opcodes.IAND,
          Opcodes.IOR,
          Opcodes.IXOR,
          Opcodes.LAND,
          Opcodes.LOR,
          Opcodes.LXOR);

  /** What the instructions from ICONST_M1 to DCONST_1 push. */
  private static final List<Number> CONSTANTS =
      List.of(-1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0d, 1d);

  private final Translator translator;
  private final ClassFiles.Found source;
  private final InsnList code;
  private final Blocks blocks;
  private final Frame<Fact>[] frames;
  private final MethodFacts facts;
  private final LocalArrays arrays;
  private final FlatMethod flat = new FlatMethod();

  Flattener(Translator translator, MethodFacts facts) {
    this.translator = translator;
    this.facts = facts;
    source = facts.source;
    code = facts.code;
    frames = facts.frames;
    blocks = new Blocks(code);
    arrays = new LocalArrays(translator, facts, blocks);
  }

  Translator.Function flatten() {
    MethodNode method = source.method();
    int slot = 0;
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      flat.parameter("local" + slot++, Type.LONG_TYPE);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      flat.parameter("local" + slot, parameter);
      slot += parameter.getSize();
    }
    flat.parameter(BASE, Type.INT_TYPE);
    writeBlocks(0, code.size(), false);
    return new Translator.Function(
        flat.finish(flat.variable(RESULT, Type.getReturnType(method.desc))), arrays.size);
  }

  private void writeBlocks(int from, int to, boolean insideItsLoop) {
    int start = from;
    while (start < to) {
      int first = start;
      Integer loopEnd = first == from && insideItsLoop ? null : blocks.loopEnds.get(first);
      int end = loopEnd == null ? Objects.requireNonNull(blocks.starts.higher(first)) : loopEnd;
      if (loopEnd == null) {
        flat.guarded(
            test("jvm_if_icmpeq", next(), flat.constant(first)),
            false,
            () -> writeBlock(first, end));
      } else {
        flat.guarded(
            test("jvm_looping", next(), flat.constant(first), flat.constant(end)),
            true,
            () -> writeBlocks(first, end, true));
      }
      start = end;
    }
  }

  private Term next() {
    return flat.variable(NEXT, Type.INT_TYPE);
  }

  private Term test(String macro, Term... operands) {
    return flat.call(macro, Type.INT_TYPE, List.of(operands));
  }

  private void writeBlock(int first, int end) {
    flat.assign(NEXT, flat.constant(end));
    for (int index = first; index < end; index++) {
      AbstractInsnNode instruction = code.get(index);
      if (frames[index] != null
          && instruction.getOpcode() > Opcodes.NOP
          && !writeJump(instruction, frames[index])) {
        write(instruction, frames[index], frames[index + 1]);
      }
    }
  }

  /** Writes a jump, a switch or a return, and tells whether the instruction was one. */
  private boolean writeJump(AbstractInsnNode instruction, Frame<Fact> before) {
    int opcode = instruction.getOpcode();
    LabelNode otherwise = Blocks.otherwise(instruction);
    if (otherwise != null) {
      flat.assign(NEXT, flat.constant(code.indexOf(otherwise)));
      Blocks.cases(instruction)
          .forEach(
              (key, label) ->
                  jumpIf(test("jvm_if_icmpeq", top(before, 1).get(0), flat.constant(key)), label));
    } else if (instruction instanceof JumpInsnNode jump) {
      int operands = opcode == Opcodes.GOTO ? 0 : opcode <= Opcodes.IFLE ? 1 : 2;
      jumpIf(
          operands == 0
              ? flat.constant(1)
              : flat.call(macro(instruction), Type.INT_TYPE, top(before, operands)),
          jump.label);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      top(before, opcode == Opcodes.RETURN ? 0 : 1).forEach(value -> flat.assign(RESULT, value));
      flat.assign(NEXT, flat.constant(NO_BLOCK));
    } else {
      return false;
    }
    return true;
  }

  private void jumpIf(Term condition, LabelNode target) {
    flat.assign(NEXT, test("jvm_pick", condition, flat.constant(code.indexOf(target)), next()));
  }

  private void write(AbstractInsnNode instruction, Frame<Fact> before, Frame<Fact> after) {
    int opcode = instruction.getOpcode();
    int last = after.getStackSize() - 1;
    if (instruction instanceof IincInsnNode step) {
      flat.assign(
          "local" + step.var,
          test(
              "jvm_iadd",
              flat.variable("local" + step.var, Type.INT_TYPE),
              flat.constant(step.incr)));
    } else if (instruction instanceof VarInsnNode store && opcode >= Opcodes.ISTORE) {
      flat.assign("local" + store.var, top(before, 1).get(0));
    } else if (instruction instanceof MethodInsnNode call && call.desc.endsWith(")V")) {
      flat.assign(
          "unused",
          call(call, top(before, before.getStackSize() - after.getStackSize()), Type.INT_TYPE));
    } else if (Constructs.writesAnElement(instruction)) {
      flat.assign("unused", flat.call(macro(instruction), Type.INT_TYPE, top(before, 3)));
    } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
      duplicate(opcode, before, after);
    } else if (opcode != Opcodes.POP && opcode != Opcodes.POP2 && opcode != Opcodes.CHECKCAST) {
      flat.assign(
          "stack" + last,
          value(
              instruction, top(before, before.getStackSize() - last), after.getStack(last).type()));
    }
  }

  /** Copies the top values, and inserts them below those of the next 0, 1 or 2 words. */
  private void duplicate(int opcode, Frame<Fact> before, Frame<Fact> after) {
    int size = before.getStackSize();
    int copied = after.getStackSize() - size;
    int bottom = size - copied;
    for (int words = (opcode - Opcodes.DUP) % 3; words > 0; ) {
      words -= before.getStack(--bottom).getSize();
    }
    for (int place = size - 1; place >= bottom; place--) {
      flat.assign("stack" + (place + copied), stack(before, place));
    }
    for (int i = 0; i < copied && bottom < size - copied; i++) {
      flat.assign("stack" + (bottom + i), stack(after, size + i));
    }
  }

  private Term call(MethodInsnNode call, List<Term> operands, Type type) {
    String macro = translator.library.find(call);
    if (macro != null) {
      return flat.call(macro, type, operands);
    }
    int index = code.indexOf(call);
    List<Term> arguments = new ArrayList<>(operands);
    arguments.add(freeBlock(index));
    return flat.call(translator.function(facts, index).flat().name, type, arguments);
  }

  /** The start of the first copy of a site's block that no variable points into. */
  private Term freeBlock(int index) {
    LocalArrays.Block block = arrays.at(index);
    Term start = flat.variable("block", Type.INT_TYPE);
    flat.assign(
        "block",
        test("jvm_iadd", flat.variable(BASE, Type.INT_TYPE), flat.constant(block.start())));
    // The holders are unsorted, so each round is sure to skip only one occupied copy.
    for (int round = 0; round < block.holders().size(); round++) {
      for (String holder : block.holders()) {
        Term held = flat.variable(holder, Type.LONG_TYPE);
        flat.assign("block", test("jvm_pass", start, flat.constant(block.size()), held));
      }
    }
    return start;
  }

  /** Creates an array, and then its rows level by level, each level behind the last. */
  private Term create(int index, List<Term> sizes) {
    List<Integer> lengths = arrays.lengths(index);
    Term start = freeBlock(index);
    flat.assign(
        "array",
        flat.call(
            "jvm_new",
            Type.LONG_TYPE,
            List.of(start, sizes.get(0), flat.constant(lengths.get(0)))));
    int rows = lengths.get(0);
    for (int level = 1; level < lengths.size(); level++) {
      Term length = flat.constant(lengths.get(level));
      flat.assign("block", test("jvm_rows", start, flat.constant(rows), sizes.get(level), length));
      rows *= lengths.get(level);
    }
    return flat.variable("array", Type.LONG_TYPE);
  }

  /** What an instruction pushes in place of its operands. */
  private Term value(AbstractInsnNode instruction, List<Term> operands, Type type) {
    int opcode = instruction.getOpcode();
    if (opcode <= Opcodes.DCONST_1) {
      return flat.constant(CONSTANTS.get(opcode - Opcodes.ICONST_M1));
    } else if (Constructs.createsAnArray(instruction)) {
      return create(code.indexOf(instruction), operands);
    } else if (instruction instanceof IntInsnNode small) {
      return flat.constant(small.operand);
    } else if (instruction instanceof LdcInsnNode large) {
      return flat.constant((Number) large.cst);
    } else if (instruction instanceof VarInsnNode load) {
      return flat.variable("local" + load.var, type);
    } else if (instruction instanceof FieldInsnNode read) {
      return field(translator.field(source, read), type);
    } else if (instruction instanceof MethodInsnNode call) {
      return call(call, operands, type);
    }
    return SAME_IN_C.contains(opcode)
        ? flat.operator(opcode, operands)
        : flat.call(macro(instruction), type, operands);
  }

  /**
   * Real numbers are data, so that other values of them need no new build. The rest are constants.
   */
  private Term field(Object value, Type type) {
    if (value instanceof Double || value instanceof Float) {
      long handle =
          Objects.requireNonNull(
              translator.heap.handle(new double[] {((Number) value).doubleValue()}));
      return flat.call("jvm_daload", type, List.of(flat.constant(handle), flat.constant(0)));
    } else if (value.getClass().isArray()) {
      return flat.constant(Objects.requireNonNull(translator.heap.handle(value)));
    }
    return value instanceof Long whole
        ? flat.constant(whole)
        : flat.constant((int) Heap.whole(value));
  }

  private String macro(AbstractInsnNode instruction) {
    String name = Printer.OPCODES[instruction.getOpcode()].toLowerCase(Locale.ROOT);
    String macro = translator.library.use("jvm_" + name);
    if (macro == null) {
      throw Translator.refusal(source, instruction, "uses the instruction " + name);
    }
    return macro;
  }

  /** The variables of the stack's top places, the deepest first. */
  private List<Term> top(Frame<Fact> frame, int count) {
    return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
        .mapToObj(place -> stack(frame, place))
        .toList();
  }

  private Term stack(Frame<Fact> frame, int place) {
    return flat.variable("stack" + place, frame.getStack(place).type());
  }
}
