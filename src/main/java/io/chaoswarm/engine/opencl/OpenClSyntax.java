package io.chaoswarm.engine.opencl;

import io.chaoswarm.formula.Expr;
import java.util.List;

/** Constants and primitive operations in OpenCL C, on the type {@code real}. */
final class OpenClSyntax {
  private OpenClSyntax() {}

  /** Exact, even for bits that are no number. */
  static String constant(double value, boolean single) {
    if (single) {
      return "AS_REAL((word)(0x" + Integer.toHexString(Float.floatToIntBits((float) value)) + "u))";
    }
    return Double.isFinite(value) && (value == 0 || Math.abs(value) >= Double.MIN_NORMAL)
        ? "(real)(" + Double.toHexString(value) + ")"
        : "AS_REAL((word)(0x" + Long.toHexString(Double.doubleToRawLongBits(value)) + "UL))";
  }

  static String operation(Expr.Apply node, List<String> operands) {
    String a = operands.get(0);
    String b = operands.get(Math.min(1, operands.size() - 1));
    String all = "(" + String.join(", ", operands) + ")";
    String choice = node.op.chooses() ? " ? " + operands.get(2) + " : " + operands.get(3) : "";
    int places = node.op.shifts() ? (int) ((Expr.Constant) node.operands().get(1)).value : 0;
    return switch (node.op) {
      case ADD -> a + " + " + b;
      case SUBTRACT -> a + " - " + b;
      case MULTIPLY -> a + " * " + b;
      case DIVIDE -> a + " / " + b;
      case FMA -> "fma" + all;
      case SQRT -> "sqrt" + all;
      case ABS -> "fabs" + all;
      case NEGATE -> "-" + a;

      case IF_LESS, IF_USUALLY_LESS -> a + " < " + b + choice;
      case IF_AT_MOST -> a + " <= " + b + choice;
      case IF_EQUAL -> a + " == " + b + choice;
      case AND -> onBits(a, "&", b);
      case OR -> onBits(a, "|", b);
      case XOR -> onBits(a, "^", b);
      case ADD_BITS -> onBits(a, "+", b);
      case SUBTRACT_BITS -> onBits(a, "-", b);
      case SHIFT_LEFT -> "AS_REAL(AS_WORD(" + a + ") << " + places + ")";
      case SHIFT_RIGHT -> "AS_REAL(AS_WORD(" + a + ") >> " + places + ")";
      case ROTATE_LEFT -> "AS_REAL(ROTATED(AS_WORD(" + a + "), " + places + "))";
    };
  }

  private static String onBits(String a, String operator, String b) {
    return "AS_REAL(AS_WORD(" + a + ") " + operator + " AS_WORD(" + b + "))";
  }
}
