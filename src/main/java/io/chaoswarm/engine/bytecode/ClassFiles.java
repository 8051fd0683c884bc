package io.chaoswarm.engine.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the bytecode of methods, as the JVM would choose them. */
final class ClassFiles {
  /** A method and the class that declares it. */
  record Found(Class<?> owner, MethodNode method) {
    @Override
    public String toString() {
      return owner.getName().replaceFirst(".*\\.", "") + "." + method.name;
    }
  }

  private final Map<Class<?>, ClassNode> parsed = new HashMap<>();

  static Class<?> load(String internalName, Class<?> user) {
    try {
      return Class.forName(internalName.replace('/', '.'), false, user.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new UntranslatableException("the class " + internalName + " is missing");
    }
  }

  /** The method with a body that a class has or inherits, or null if that is the JDK's or none. */
  @Nullable Found find(@Nullable Class<?> type, String name, String descriptor) {
    if (type == null || type.getClassLoader() == null || type.getName().startsWith("java.")) {
      return null;
    }
    for (MethodNode method : parsed.computeIfAbsent(type, ClassFiles::parse).methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method.instructions.size() == 0 ? null : new Found(type, method);
      }
    }
    return find(type.getSuperclass(), name, descriptor);
  }

  private static ClassNode parse(Class<?> type) {
    try (InputStream file =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      ClassNode node = new ClassNode();
      new ClassReader(file).accept(node, ClassReader.SKIP_FRAMES);
      return node;
    } catch (IOException | IllegalArgumentException e) {
      throw new UntranslatableException(
          "the class file of " + type.getName() + " cannot be read: " + e.getMessage());
    }
  }
}
