package io.chaoswarm.problem.program;

import io.chaoswarm.support.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Drains a program's standard error, so that it never blocks, and keeps the end. */
final class ErrorTail {
  private static final int MOST_BYTES = 2000;
  private static final int MOST_LINES = 12;

  private byte[] tail = new byte[0];

  void drain(InputStream stream) {
    byte[] part = new byte[MOST_BYTES];
    try (stream) {
      for (int count = stream.read(part); count >= 0; count = stream.read(part)) {
        append(part, count);
      }
    } catch (IOException closedWithItsProcess) {
      return;
    }
  }

  private synchronized void append(byte[] part, int count) {
    int kept = Math.min(tail.length, MOST_BYTES - count);
    tail = Arrays.copyOfRange(tail, tail.length - kept, tail.length + count);
    System.arraycopy(part, 0, tail, kept, count);
  }

  /** The end of a message about the program. */
  synchronized String describe() {
    List<String> lines = new String(tail, StandardCharsets.UTF_8).strip().lines().toList();
    return lines.isEmpty()
        ? "; its standard error is empty"
        : lines.stream()
            .skip(Math.max(0, lines.size() - MOST_LINES))
            .map(line -> "\n  " + Names.withoutControls(line))
            .collect(Collectors.joining("", "; its standard error ends:", ""));
  }
}
