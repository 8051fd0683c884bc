package io.chaoswarm.engine.java;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;
import io.chaoswarm.formula.Routine;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** One cell at a time, in plain arithmetic. */
record ScalarLowering(MethodVisitor code) implements Lowering {
  @Override
  public Type type(boolean bits) {
    return bits ? Type.LONG_TYPE : Type.DOUBLE_TYPE;
  }

  @Override
  public void width() {
    code.visitInsn(ICONST_1);
  }

  @Override
  public void broadcast(boolean bits, Runnable scalar) {
    scalar.run();
  }

  @Override
  public void load(Runnable arrayAndIndex) {
    arrayAndIndex.run();
    code.visitInsn(DALOAD);
  }

  @Override
  public void store(Runnable value, Runnable arrayAndIndex) {
    arrayAndIndex.run();
    value.run();
    code.visitInsn(DASTORE);
  }

  @Override
  public void reinterpret(boolean toBits) {
    code.visitMethodInsn(
        INVOKESTATIC,
        "java/lang/Double",
        toBits ? "doubleToRawLongBits" : "longBitsToDouble",
        toBits ? "(D)J" : "(J)D",
        false);
  }

  @Override
  public void apply(Op op, Operands operands) {
    for (int i = 0; i < (op.chooses() ? 2 : op.arity()); i++) {
      operands.push(i);
    }
    switch (op) {
      case ADD -> code.visitInsn(DADD);
      case SUBTRACT -> code.visitInsn(DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(DDIV);
      case NEGATE -> code.visitInsn(DNEG);
      case FMA -> math("fma", "(DDD)D");
      case SQRT -> math("sqrt", "(D)D");
      case ABS -> math("abs", "(D)D");
      case IF_LESS, IF_USUALLY_LESS -> choose(IFGE, () -> operands.push(2), () -> operands.push(3));
      case IF_AT_MOST -> choose(IFGT, () -> operands.push(2), () -> operands.push(3));
      case IF_EQUAL -> choose(IFNE, () -> operands.push(2), () -> operands.push(3));
      case AND -> code.visitInsn(LAND);
      case OR -> code.visitInsn(LOR);
      case XOR -> code.visitInsn(LXOR);
      case ADD_BITS -> code.visitInsn(LADD);
      case SUBTRACT_BITS -> code.visitInsn(LSUB);
      default -> throw new IllegalStateException(op.name());
    }
  }

  private void math(String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", name, descriptor, false);
  }

  /** Compares the two numbers on the stack; NaN counts as "greater". */
  private void choose(int jumpUnless, Runnable then, Runnable otherwise) {
    Label second = new Label();
    Label end = new Label();
    code.visitInsn(DCMPG);
    code.visitJumpInsn(jumpUnless, second);
    then.run();
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(second);
    otherwise.run();
    code.visitLabel(end);
  }

  @Override
  public void jumpIfLess(Operands operands, Label target) {
    operands.push(0);
    operands.push(1);
    code.visitInsn(DCMPG);
    code.visitJumpInsn(Opcodes.IFLT, target);
  }

  @Override
  public void shift(Op op, int places) {
    code.visitLdcInsn(places);
    if (op == Op.ROTATE_LEFT) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Long", "rotateLeft", "(JI)J", false);
    } else {
      code.visitInsn(op == Op.SHIFT_LEFT ? LSHL : LUSHR);
    }
  }

  @Override
  public void detour(Expr.Detour detour, Operands operands, Runnable slow, Runnable giveUp) {
    code.visitLdcInsn(detour.limit);
    operands.push(0);
    choose(IFGE, () -> callSlow(detour.arguments().size(), operands, slow), () -> operands.push(1));
  }

  private void callSlow(int arguments, Operands operands, Runnable slow) {
    slow.run();
    code.visitLdcInsn(arguments);
    code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
    for (int i = 0; i < arguments; i++) {
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      operands.push(2 + i);
      code.visitInsn(DASTORE);
    }
    code.visitMethodInsn(
        INVOKEVIRTUAL, Type.getInternalName(Routine.class), "apply", "([D)D", false);
  }
}
