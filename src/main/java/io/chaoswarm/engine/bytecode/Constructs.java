package io.chaoswarm.engine.bytecode;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Names, in a Java programmer's words, the instructions that a device cannot run. */
final class Constructs {
  private Constructs() {}

  /** Completes "the method ...", or is null if the instruction is fine as far as it alone shows. */
  static @Nullable String unsupported(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return "writes to an array";
    }
    return switch (opcode) {
      case Opcodes.NEW ->
          creates(Type.getObjectType(((TypeInsnNode) instruction).desc).getClassName());
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY ->
          "creates an array with 'new'";
      case Opcodes.PUTFIELD, Opcodes.PUTSTATIC ->
          "writes to the field '" + ((FieldInsnNode) instruction).name + "'";
      case Opcodes.INVOKEDYNAMIC ->
          ((InvokeDynamicInsnNode) instruction).bsm.getOwner().contains("Lambda")
              ? "uses a lambda or a method reference"
              : "uses a String or a pattern";
      case Opcodes.LDC ->
          ((LdcInsnNode) instruction).cst instanceof Number ? null : "uses a String or a class";
      case Opcodes.ATHROW -> "throws an exception";
      case Opcodes.MONITORENTER, Opcodes.MONITOREXIT -> "uses 'synchronized'";
      case Opcodes.CHECKCAST, Opcodes.INSTANCEOF -> "casts or tests the type of an object";
      case Opcodes.ACONST_NULL, Opcodes.IFNULL, Opcodes.IFNONNULL -> "uses null";
      default -> null;
    };
  }

  private static String creates(String type) {
    return type.matches(".*(Exception|Error)")
        ? "throws " + type
        : "creates an object with 'new " + type + "'";
  }
}
