package io.chaoswarm.engine.java;

import io.chaoswarm.support.Log;
import java.util.concurrent.atomic.AtomicBoolean;

/** The incubating module of the Vector API, which a JVM leaves out unless it is asked for. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final AtomicBoolean ADVISED = new AtomicBoolean();

  static final boolean PRESENT = ModuleLayer.boot().findModule(NAME).isPresent() || load();

  private VectorModule() {}

  /** The classes of this JVM's preferred vectors, which generated code reads. */
  static final class Classes {
    static final Class<?> NUMBERS = (Class<?>) ofSpecies("DoubleVector", "vectorType");
    static final Class<?> BITS = (Class<?>) ofSpecies("LongVector", "vectorType");

    private Classes() {}
  }

  /** Calls a method of the preferred species of a kind of vector. */
  static Object ofSpecies(String vector, String method) {
    try {
      Object species = Class.forName(NAME + "." + vector).getField("SPECIES_PREFERRED").get(null);
      return Class.forName(NAME + ".VectorSpecies").getMethod(method).invoke(species);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Loads it as the JDK loads an agent's modules, which the manifest of the command line's jar
   * allows. The JVM's own flag would print a warning, and slow every start.
   */
  private static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException notAllowed) {
      return false;
    }
  }

  /**
   * Logs once that the Vector API is missing. Call it only for a run long enough to gain from it.
   */
  static void adviseOnce() {
    if (!PRESENT && !ADVISED.getAndSet(true)) {
      Log.of(VectorModule.class)
          .info(
              "the Java back end is up to 4 times as fast in a JVM that is started with"
                  + " --add-modules {}",
              NAME);
    }
  }
}
