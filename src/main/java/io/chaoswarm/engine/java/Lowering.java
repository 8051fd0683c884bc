package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;

/**
 * The instructions for values of one width. A value is held either as numbers or as bits, and
 * operands are pushed by callbacks, since the order they are needed in differs.
 */
interface Lowering {
  /** Pushes an operation's operands, each as the kind that the operation works on. */
  @FunctionalInterface
  interface Operands {
    void push(int index);
  }

  /** The JVM type of a value. */
  org.objectweb.asm.Type type(boolean bits);

  /** Pushes the number of cells in one value. */
  void width();

  /** Pushes a value with the same double, or long, in every cell. */
  void broadcast(boolean bits, Runnable scalar);

  /** Pushes the numbers at an array and index. */
  void load(Runnable arrayAndIndex);

  void store(Runnable value, Runnable arrayAndIndex);

  /** Turns the value on the stack into the other kind. */
  void reinterpret(boolean toBits);

  /** Pushes the result of an operation other than a shift. */
  void apply(Op op, Operands operands);

  /** Jumps if the first operand is less than the second in every cell. */
  void jumpIfLess(Operands operands, org.objectweb.asm.Label target);

  /** Shifts the bits on the stack. */
  void shift(Op op, int places);

  /**
   * Pushes the result of a detour.
   *
   * @param slow pushes the slow routine
   * @param giveUp returns from the stage at the current cell
   */
  void detour(Expr.Detour detour, Operands operands, Runnable slow, Runnable giveUp);
}
