package io.chaoswarm.engine.bytecode;

import com.aparapi.internal.exception.AparapiException;
import com.aparapi.internal.exception.CodeGenException;
import com.aparapi.internal.instruction.Instruction;
import com.aparapi.internal.instruction.InstructionSet.AssignToLocalVariable;
import com.aparapi.internal.instruction.InstructionSet.MethodCall;
import com.aparapi.internal.model.ClassModel;
import com.aparapi.internal.writer.KernelWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.apache.bcel.Repository;
import org.apache.bcel.classfile.ClassParser;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Runs Aparapi's translator over flat methods. Its runtime and its native code are never loaded.
 */
final class Aparapi extends KernelWriter {
  /**
   * Aparapi takes a class and asks BCEL for its bytecode, so the methods are filed under this one.
   */
  private static final class Flat {}

  static final String CLASS = Type.getInternalName(Flat.class);

  private final StringBuilder text = new StringBuilder();

  private Aparapi() {}

  /** Synchronised, since both libraries keep their classes in global caches. */
  static synchronized String translate(List<MethodNode> methods) {
    try {
      ClassWriter file = new ClassWriter(0);
      file.visit(Opcodes.V1_6, Opcodes.ACC_FINAL, CLASS, null, "java/lang/Object", null);
      methods.forEach(method -> method.accept(file));
      Repository.addClass(
          new ClassParser(new ByteArrayInputStream(file.toByteArray()), CLASS).parse());
      ClassModel model = ClassModel.createClassModel(Flat.class);
      Aparapi writer = new Aparapi();
      for (MethodNode method : methods) {
        writer.writeHead(method);
        writer.writeMethodBody(model.getMethodModel(method.name, method.desc));
        writer.write("\n}\n\n");
      }
      return writer.text.toString();
    } catch (AparapiException | IOException | RuntimeException e) {
      throw new UntranslatableException(
          "Aparapi cannot translate the objective, whose methods may be too long: " + e);
    } finally {
      Repository.removeClass(Flat.class.getName());
      ClassModel.invalidateCaches();
    }
  }

  private void writeHead(MethodNode method) {
    int parameters = Type.getArgumentTypes(method.desc).length;
    List<String> variables = method.localVariables.stream().map(Aparapi::declaration).toList();
    write(
        "static "
            + Type.getReturnType(method.desc).getClassName()
            + " "
            + method.name
            + "(Call *call");
    variables.subList(0, parameters).forEach(parameter -> write(", " + parameter));
    write(") {\n");
    variables
        .subList(parameters, variables.size())
        .forEach(variable -> write(variable + " = 0;\n"));
  }

  private static String declaration(LocalVariableNode variable) {
    return Type.getType(variable.desc).getClassName() + " " + variable.name;
  }

  @Override
  public void write(String part) {
    text.append(part);
  }

  @Override
  public void writeInstruction(Instruction instruction) throws CodeGenException {
    if (instruction instanceof AssignToLocalVariable assignment) {
      // Every variable is declared at the top of the function, so no type is written here.
      write(assignment.getLocalVariableInfo().getVariableName() + " = ");
      writeInstruction(instruction.getFirstChild());
    } else {
      super.writeInstruction(instruction);
    }
  }

  /** Every function and macro takes the state of the call first. */
  @Override
  public void writeMethod(MethodCall call, ClassModel.ConstantPool.MethodEntry method)
      throws CodeGenException {
    write(method.getNameAndTypeEntry().getNameUTF8Entry().getUTF8() + "(call");
    for (int i = 0; i < method.getStackConsumeCount(); i++) {
      write(", ");
      writeInstruction(call.getArg(i));
    }
    write(")");
  }
}
