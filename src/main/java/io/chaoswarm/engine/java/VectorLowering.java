package io.chaoswarm.engine.java;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.SWAP;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Several cells at a time, on the Vector API. Only generated code names that API, so nothing else
 * needs its incubating module, to compile or to run.
 */
record VectorLowering(MethodVisitor code) implements Lowering {
  private static final String API = "jdk/incubator/vector/";
  private static final String VECTOR = "L" + API + "Vector;";
  private static final String SPECIES = "L" + API + "VectorSpecies;";
  private static final String MASK = "L" + API + "VectorMask;";

  private static String owner(boolean bits) {
    return API + (bits ? "LongVector" : "DoubleVector");
  }

  private static String operatorType(String kind) {
    return "L" + API + "VectorOperators$" + kind + ";";
  }

  @Override
  public Type type(boolean bits) {
    return Type.getObjectType(owner(bits));
  }

  @Override
  public void width() {
    species(false);
    code.visitMethodInsn(INVOKEINTERFACE, API + "VectorSpecies", "length", "()I", true);
  }

  private void species(boolean bits) {
    code.visitFieldInsn(GETSTATIC, owner(bits), "SPECIES_PREFERRED", SPECIES);
  }

  private void operator(String name, String kind) {
    code.visitFieldInsn(GETSTATIC, API + "VectorOperators", name, operatorType(kind));
  }

  /** Calls a method that returns a vector of its receiver's kind. */
  private void call(int opcode, boolean bits, String name, String parameters) {
    code.visitMethodInsn(
        opcode, owner(bits), name, "(" + parameters + ")" + type(bits).getDescriptor(), false);
    castToExactClass(bits);
  }

  /**
   * In a large method HotSpot inlines some calls late, and out of order. Without this cast it may
   * then not know a vector's class, and so allocates the vector in optimised code. The class is not
   * public, and {@code Class.cast} costs nothing once optimised.
   */
  private void castToExactClass(boolean bits) {
    code.visitFieldInsn(
        GETSTATIC,
        Type.getInternalName(VectorModule.Classes.class),
        bits ? "BITS" : "NUMBERS",
        "Ljava/lang/Class;");
    code.visitInsn(SWAP);
    code.visitMethodInsn(
        INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
    code.visitTypeInsn(CHECKCAST, owner(bits));
  }

  @Override
  public void broadcast(boolean bits, Runnable scalar) {
    species(bits);
    scalar.run();
    call(INVOKESTATIC, bits, "broadcast", SPECIES + (bits ? "J" : "D"));
  }

  @Override
  public void load(Runnable arrayAndIndex) {
    species(false);
    arrayAndIndex.run();
    call(INVOKESTATIC, false, "fromArray", SPECIES + "[DI");
  }

  @Override
  public void store(Runnable value, Runnable arrayAndIndex) {
    value.run();
    arrayAndIndex.run();
    code.visitMethodInsn(INVOKEVIRTUAL, owner(false), "intoArray", "([DI)V", false);
  }

  @Override
  public void reinterpret(boolean toBits) {
    code.visitMethodInsn(
        INVOKEVIRTUAL,
        owner(!toBits),
        toBits ? "reinterpretAsLongs" : "reinterpretAsDoubles",
        "()" + type(toBits).getDescriptor(),
        false);
    castToExactClass(toBits);
  }

  @Override
  public void apply(Op op, Operands operands) {
    switch (op) {
      case ADD, ADD_BITS -> lanewise(op, "ADD", "Associative", operands);
      case SUBTRACT, SUBTRACT_BITS -> lanewise(op, "SUB", "Binary", operands);
      case MULTIPLY -> lanewise(op, "MUL", "Associative", operands);
      case DIVIDE -> lanewise(op, "DIV", "Binary", operands);
      case FMA -> lanewise(op, "FMA", "Ternary", operands);
      case SQRT -> lanewise(op, "SQRT", "Unary", operands);
      case ABS -> lanewise(op, "ABS", "Unary", operands);
      case NEGATE -> lanewise(op, "NEG", "Unary", operands);
      case AND, OR, XOR -> lanewise(op, op.name(), "Associative", operands);
      case IF_LESS, IF_USUALLY_LESS -> choose("LT", operands);
      case IF_AT_MOST -> choose("LE", operands);
      case IF_EQUAL -> choose("EQ", operands);
      default -> throw new IllegalStateException(op.name());
    }
  }

  private void lanewise(Op op, String name, String kind, Operands operands) {
    operands.push(0);
    operator(name, kind);
    for (int i = 1; i < op.arity(); i++) {
      operands.push(i);
    }
    call(
        INVOKEVIRTUAL,
        op.onBits(),
        "lanewise",
        operatorType(op.arity() == 2 ? "Binary" : kind) + VECTOR.repeat(op.arity() - 1));
  }

  private void choose(String comparison, Operands operands) {
    operands.push(3);
    operands.push(2);
    compare(() -> operands.push(0), comparison, () -> operands.push(1));
    call(INVOKEVIRTUAL, false, "blend", VECTOR + MASK);
  }

  @Override
  public void jumpIfLess(Operands operands, Label target) {
    compare(() -> operands.push(0), "LT", () -> operands.push(1));
    code.visitMethodInsn(INVOKEVIRTUAL, API + "VectorMask", "allTrue", "()Z", false);
    code.visitJumpInsn(IFNE, target);
  }

  private void compare(Runnable left, String comparison, Runnable right) {
    left.run();
    operator(comparison, "Comparison");
    right.run();
    code.visitMethodInsn(
        INVOKEVIRTUAL,
        owner(false),
        "compare",
        "(" + operatorType("Comparison") + VECTOR + ")" + MASK,
        false);
  }

  @Override
  public void shift(Op op, int places) {
    shift(op == Op.SHIFT_LEFT ? "LSHL" : op == Op.SHIFT_RIGHT ? "LSHR" : "ROL", places);
  }

  private void shift(String name, int places) {
    operator(name, "Binary");
    code.visitLdcInsn((long) places);
    call(INVOKEVIRTUAL, true, "lanewise", operatorType("Binary") + "J");
  }

  @Override
  public void detour(Expr.Detour detour, Operands operands, Runnable slow, Runnable giveUp) {
    Label usual = new Label();
    compare(
        () -> broadcast(false, () -> code.visitLdcInsn(detour.limit)),
        "LT",
        () -> operands.push(0));
    code.visitMethodInsn(INVOKEVIRTUAL, API + "VectorMask", "anyTrue", "()Z", false);
    code.visitJumpInsn(IFEQ, usual);
    giveUp.run();
    code.visitLabel(usual);
    operands.push(1);
  }
}
