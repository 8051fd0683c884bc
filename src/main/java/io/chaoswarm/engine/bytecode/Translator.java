package io.chaoswarm.engine.bytecode;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Follows an objective's calls and fields. No object can be made or read from a field, so the only
 * one that its code ever holds is the objective itself.
 */
final class Translator {
  private static final int DEEPEST_CALLS = 64;

  final Heap heap = new Heap();
  final Library library = new Library();

  private final Object objective;
  private final ClassFiles classes = new ClassFiles();
  private final Map<MethodNode, MethodNode> flattened = new LinkedHashMap<>();
  private final Set<MethodNode> open = new HashSet<>();

  Translator(Object objective) {
    this.objective = objective;
  }

  /** The name of the function for one of the objective's methods. */
  String entry(String name, String descriptor) {
    return function(Objects.requireNonNull(classes.find(objective.getClass(), name, descriptor)));
  }

  /** All functions, each after those it calls. */
  List<MethodNode> functions() {
    return List.copyOf(flattened.values());
  }

  private String function(ClassFiles.Found found) {
    MethodNode method = found.method();
    if (!flattened.containsKey(method)) {
      open.add(method);
      for (AbstractInsnNode instruction : method.instructions) {
        String construct = Constructs.unsupported(instruction);
        if (construct != null) {
          throw refusal(found, instruction, construct);
        }
      }
      if (!method.tryCatchBlocks.isEmpty()) {
        throw refusal(found, method.tryCatchBlocks.get(0).start.getNext().getNext(), "uses 'try'");
      }
      MethodNode flat = new Flattener(this, found).flatten();
      // Numbered, so that neither overloading nor any Java name can trouble the C compiler.
      flat.name = "java_method" + flattened.size();
      flattened.put(method, flat);
      open.remove(method);
    }
    return Objects.requireNonNull(flattened.get(method)).name;
  }

  /** The name of the function or macro that a call leads to. */
  String callee(ClassFiles.Found caller, MethodInsnNode call) {
    String macro = library.find(call);
    if (macro != null) {
      return macro;
    }
    ClassFiles.Found target =
        classes.find(ClassFiles.load(call.owner, caller.owner()), call.name, call.desc);
    boolean virtual =
        call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE;
    if (virtual
        && !call.owner.startsWith("[")
        && (target == null || !Modifier.isPrivate(target.method().access))) {
      ClassFiles.Found override = classes.find(objective.getClass(), call.name, call.desc);
      target = override == null ? target : override;
    }
    if (target == null) {
      throw refusal(
          caller,
          call,
          "calls "
              + org.objectweb.asm.Type.getObjectType(call.owner).getClassName()
              + "."
              + call.name);
    } else if (open.contains(target.method())) {
      throw refusal(caller, call, "uses recursion, through " + target);
    } else if (open.size() >= DEEPEST_CALLS) {
      throw refusal(caller, call, "nests calls deeper than the limit of " + DEEPEST_CALLS);
    }
    return function(target);
  }

  /** A field's present value: a boxed primitive, or an array's handle. */
  Object field(ClassFiles.Found reader, FieldInsnNode read) {
    Class<?> type = ClassFiles.load(read.owner, reader.owner());
    Object value;
    try {
      java.lang.reflect.Field field =
          Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .flatMap(
                  each ->
                      Stream.concat(
                          Arrays.stream(each.getDeclaredFields()),
                          Arrays.stream(each.getInterfaces())
                              .flatMap(shared -> Arrays.stream(shared.getFields()))))
              .filter(each -> each.getName().equals(read.name))
              .findFirst()
              .orElseThrow();
      if (!Heap.holds(field.getType())) {
        throw refusal(
            reader,
            read,
            "reads the field '"
                + read.name
                + "', which is a "
                + field.getType().getTypeName()
                + " and not a number or an array of numbers");
      }
      value = field.trySetAccessible() ? field.get(objective) : null;
      value = field.getType().isArray() ? heap.handle(value) : value;
    } catch (IllegalAccessException e) {
      value = null;
    }
    if (value == null) {
      throw refusal(
          reader,
          read,
          "reads the field '" + read.name + "', which holds null or is closed to reflection");
    }
    return value;
  }

  static UntranslatableException refusal(
      ClassFiles.Found where, AbstractInsnNode instruction, String construct) {
    AbstractInsnNode before = instruction;
    while (before != null && !(before instanceof LineNumberNode)) {
      before = before.getPrevious();
    }
    return new UntranslatableException(
        where
            + " cannot run on a device: it "
            + construct
            + (before instanceof LineNumberNode line ? " (line " + line.line + ")" : ""));
  }
}
