package io.chaoswarm.engine.java;

/** When the Java back end uses the Vector API. The bits are the same either way. */
public enum Vectors {
  NEVER,
  /** For each stage, from the moment the JIT compiler has made it faster than plain code. */
  WHEN_FASTER,
  /** From the first call, however slow; for tests. */
  ALWAYS;

  /** The best choice in this JVM, which has the API only with {@code --add-modules}. */
  public static Vectors available() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? WHEN_FASTER : NEVER;
  }
}
