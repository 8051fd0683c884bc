package io.chaoswarm.engine.opencl;

/** The lines of a function in OpenCL C, indented by their braces. */
final class Statements {
  private final StringBuilder text = new StringBuilder();
  private int depth = 1;

  void add(String... lines) {
    for (String line : lines) {
      depth -= line.startsWith("}") ? 1 : 0;
      text.append("  ".repeat(depth)).append(line).append('\n');
      depth += line.endsWith("{") ? 1 : 0;
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
