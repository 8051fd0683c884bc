package io.chaoswarm.engine.bytecode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes a static method from only assignments, calls, {@code if} and {@code while}, with every
 * variable declared at the top and named in a debug table. Arrays are long handles in it.
 */
final class FlatMethod {
  /** A value that can be pushed. */
  record Term(Type type, Runnable push) {}

  /** A local variable of the flat method. */
  private record Local(Type type, int slot) {}

  private final MethodNode code = new MethodNode();
  private final Map<String, Local> locals = new LinkedHashMap<>();
  private final List<Type> parameters = new ArrayList<>();
  private int slots;

  /** The type that stands for a JVM type. */
  static Type flat(Type type) {
    return switch (type.getSort()) {
      case Type.DOUBLE, Type.FLOAT, Type.LONG -> type;
      case Type.ARRAY, Type.OBJECT -> Type.LONG_TYPE;
      default -> Type.INT_TYPE;
    };
  }

  /** Declares the next parameter, before any other variable. */
  void parameter(String name, Type type) {
    parameters.add(local(name, type).type());
  }

  /** One name serves a variable of each type. */
  private Local local(String name, Type type) {
    return locals.computeIfAbsent(
        name + "_" + flat(type).getClassName(),
        key -> {
          slots += flat(type).getSize();
          return new Local(flat(type), slots - flat(type).getSize());
        });
  }

  Term variable(String name, Type type) {
    Local local = local(name, type);
    return new Term(
        local.type(), () -> code.visitVarInsn(local.type().getOpcode(Opcodes.ILOAD), local.slot()));
  }

  /** All but ints go as their bits: that is exact, and Aparapi misreads BCEL's wide constants. */
  Term constant(Number value) {
    if (value instanceof Double real) {
      return call(
          "jvm_double", Type.DOUBLE_TYPE, List.of(constant(Double.doubleToRawLongBits(real))));
    } else if (value instanceof Float real) {
      return call("jvm_float", Type.FLOAT_TYPE, List.of(constant(Float.floatToRawIntBits(real))));
    } else if (value instanceof Long whole) {
      return call(
          "jvm_long",
          Type.LONG_TYPE,
          List.of(constant((int) (whole >> 32)), constant(whole.intValue())));
    }
    return new Term(Type.INT_TYPE, () -> code.visitLdcInsn(value));
  }

  /** An instruction that C spells with an operator of the same meaning. */
  Term operator(int opcode, List<Term> operands) {
    return new Term(
        operands.get(0).type(),
        () -> {
          operands.forEach(operand -> operand.push().run());
          code.visitInsn(opcode);
        });
  }

  Term call(String name, Type result, List<Term> arguments) {
    return new Term(
        flat(result),
        () -> {
          arguments.forEach(argument -> argument.push().run());
          code.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              Aparapi.CLASS,
              name,
              Type.getMethodDescriptor(
                  flat(result), arguments.stream().map(Term::type).toArray(Type[]::new)),
              false);
        });
  }

  void assign(String name, Term value) {
    value.push().run();
    code.visitVarInsn(value.type().getOpcode(Opcodes.ISTORE), local(name, value.type()).slot());
  }

  /** An {@code if}, or with {@code repeats} a {@code while}, on an int that is not 0. */
  void guarded(Term condition, boolean repeats, Runnable body) {
    Label top = new Label();
    Label end = new Label();
    spacer();
    code.visitLabel(top);
    condition.push().run();
    code.visitJumpInsn(Opcodes.IFEQ, end);
    body.run();
    spacer();
    if (repeats) {
      code.visitJumpInsn(Opcodes.GOTO, top);
    }
    code.visitLabel(end);
    spacer();
  }

  /**
   * Writes a dummy assignment between jumps. Aparapi infers statements from the jumps, and is
   * reliable only if no two of them meet.
   */
  private void spacer() {
    assign("spacer", constant(0));
  }

  MethodNode finish(Term result) {
    result.push().run();
    code.visitInsn(result.type().getOpcode(Opcodes.IRETURN));
    MethodNode method =
        new MethodNode(
            Opcodes.ACC_STATIC,
            "",
            Type.getMethodDescriptor(result.type(), parameters.toArray(new Type[0])),
            null,
            null);
    Label first = new Label();
    Label last = new Label();
    method.visitLabel(first);
    locals.forEach(
        (name, local) ->
            method.visitLocalVariable(
                name, local.type().getDescriptor(), null, first, last, local.slot()));
    method.instructions.add(code.instructions);
    method.visitLabel(last);
    method.visitMaxs(16, slots);
    return method;
  }
}
