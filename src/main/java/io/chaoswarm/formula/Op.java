package io.chaoswarm.formula;

/**
 * The primitive operations. Each is exact or exactly rounded in Java and in OpenCL C, which is why
 * everything built from them has the same bits on every device.
 */
public enum Op {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  FMA,
  SQRT,
  ABS,
  NEGATE,

  /** {@code a < b ? c : d}. */
  IF_LESS,
  IF_AT_MOST,
  IF_EQUAL,
  /** {@link #IF_LESS} where that nearly always holds, so that d is best computed only on demand. */
  IF_USUALLY_LESS,
  // The rest work on the 64 bits of a double. A shift's distance is a constant.
  AND,
  OR,
  XOR,
  ADD_BITS,
  SUBTRACT_BITS,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  ROTATE_LEFT;

  /** Whether operands and result are 64-bit integers rather than numbers. */
  public boolean onBits() {
    return compareTo(AND) >= 0;
  }

  /** Whether the first two operands are compared to choose one of the other two. */
  public boolean chooses() {
    return this == IF_LESS || this == IF_AT_MOST || this == IF_EQUAL || this == IF_USUALLY_LESS;
  }

  public int arity() {
    return chooses() ? 4 : this == FMA ? 3 : this == SQRT || this == ABS || this == NEGATE ? 1 : 2;
  }

  /** Whether the second operand is a constant number of bit places. */
  public boolean shifts() {
    return compareTo(SHIFT_LEFT) >= 0;
  }

  /** Applies the operation; operands past its arity are ignored. */
  double apply(double a, double b, double c, double d) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case FMA -> Math.fma(a, b, c);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case NEGATE -> -a;

      case IF_LESS, IF_USUALLY_LESS -> a < b ? c : d;
      case IF_AT_MOST -> a <= b ? c : d;
      case IF_EQUAL -> a == b ? c : d;
      case AND -> real(bits(a) & bits(b));
      case OR -> real(bits(a) | bits(b));
      case XOR -> real(bits(a) ^ bits(b));
      case ADD_BITS -> real(bits(a) + bits(b));
      case SUBTRACT_BITS -> real(bits(a) - bits(b));
      case SHIFT_LEFT -> real(bits(a) << (int) b);
      case SHIFT_RIGHT -> real(bits(a) >>> (int) b);
      case ROTATE_LEFT -> real(Long.rotateLeft(bits(a), (int) b));
    };
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static double real(long bits) {
    return Double.longBitsToDouble(bits);
  }
}
