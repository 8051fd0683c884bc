package io.chaoswarm.formula.language;

import io.chaoswarm.support.Names;

/** A formula's text, which can point at a mistake in it. */
record Source(String text) {
  private static final int CONTEXT = 50;

  /** The cause, then the formula's line with a caret under the place. */
  IllegalArgumentException mistake(int at, String cause) {
    int lineStart = text.lastIndexOf('\n', at - 1) + 1;
    int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    int from = Math.max(lineStart, at - CONTEXT * 2);
    int to = Math.min(lineEnd, at + CONTEXT);
    String before =
        (from > lineStart ? "..." : "") + Names.withoutControls(text.substring(from, at));
    String after = Names.withoutControls(text.substring(at, to)) + (to < lineEnd ? "..." : "");
    int width = before.codePoints().map(Source::columns).sum();
    return new IllegalArgumentException(
        cause + "\n  " + (before + after).stripTrailing() + "\n  " + " ".repeat(width) + "^");
  }

  /** How many columns of a terminal a character takes. */
  private static int columns(int character) {
    if (Character.getType(character) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        (character >= 0x2E80 && character <= 0xD7A3)
            || (character >= 0xFF01 && character <= 0xFF60);
    return wide ? 2 : 1;
  }
}
