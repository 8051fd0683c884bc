package io.chaoswarm.formula.language;

/**
 * A word of a formula.
 *
 * @param at where it starts in the text
 */
record Token(Kind kind, String text, int at) {
  enum Kind {
    NUMBER,
    NAME,
    /** Without its quotes. */
    TEXT,
    /** An operator, a bracket or a keyword. */
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  String described() {
    return kind == Kind.END ? "the end of the formula" : "'" + text + "'";
  }
}
