package io.chaoswarm.engine.bytecode;

/** A Java objective uses something that a device cannot do. */
public final class UntranslatableException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  UntranslatableException(String message) {
    super(message);
  }
}
