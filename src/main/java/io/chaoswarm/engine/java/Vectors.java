package io.chaoswarm.engine.java;

/** When the Java back end uses the Vector API. The bits are the same either way. */
public enum Vectors {
  NEVER,
  /** For each stage, from the moment the JIT compiler has optimised its vector code. */
  ONCE_OPTIMISED,
  /** From the first call, however slow; for tests. */
  ALWAYS;

  /** The doubles in one of this JVM's vectors, or 1 without the API. */
  public static int lanes() {
    return VectorModule.PRESENT ? (Integer) VectorModule.ofSpecies("DoubleVector", "length") : 1;
  }

  /** The best choice in this JVM. */
  public static Vectors available() {
    return VectorModule.PRESENT ? ONCE_OPTIMISED : NEVER;
  }
}
