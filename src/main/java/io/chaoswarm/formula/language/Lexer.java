package io.chaoswarm.formula.language;

import io.chaoswarm.support.Numbers;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a formula into tokens, reading the signs of typeset mathematics as their ASCII twins. */
final class Lexer {
  static final Set<String> KEYWORDS = Set.of("for", "in", "and", "or", "not");
  static final int MOST_CHARACTERS = 1_000_000;

  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++(?:_\\d++)*+\\.?+\\d*+|\\.\\d++)(?:[eE][-+−]?\\d++)?");
  private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=");
  private static final String SINGLES = "+-*/%^<>()[],:.";
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  /** Each opening quote stands before its closing one. */
  private static final String QUOTES = "\"\"''“”‘’";

  private final Source source;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  private Lexer(Source source) {
    this.source = source;
    text = source.text();
  }

  static List<Token> tokens(Source source) {
    if (source.text().length() > MOST_CHARACTERS) {
      throw new IllegalArgumentException(
          "the formula is longer than the limit of "
              + Numbers.counted(MOST_CHARACTERS, "character"));
    }
    return new Lexer(source).run();
  }

  static boolean startsName(int character) {
    return Character.isLetter(character) || character == '_';
  }

  static boolean continuesName(int character) {
    return startsName(character)
        || Character.isDigit(character)
        || (character >= '₀' && character <= '₉')
        || Character.getType(character) == Character.NON_SPACING_MARK
        || Character.getType(character) == Character.COMBINING_SPACING_MARK;
  }

  private List<Token> run() {
    Matcher number = NUMBER.matcher(text);
    while (at < text.length()) {
      int character = text.codePointAt(at);
      if (Character.isWhitespace(character)
          || Character.isSpaceChar(character)
          || Character.getType(character) == Character.FORMAT) {
        at += Character.charCount(character);
      } else if (number.region(at, text.length()).lookingAt()) {
        add(Token.Kind.NUMBER, number.group().replace("_", ""), number.end());
      } else if (startsName(character)) {
        name();
      } else if (QUOTES.indexOf(character) >= 0) {
        quoted(character);
      } else if (SUPERSCRIPTS.indexOf(character) >= 0) {
        superscript();
      } else {
        symbol(character);
      }
    }
    tokens.add(new Token(Token.Kind.END, "", text.stripTrailing().length()));
    return tokens;
  }

  private void name() {
    int end = at;
    while (end < text.length() && continuesName(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    String name = Scope.canonical(text.substring(at, end));
    add(KEYWORDS.contains(name) ? Token.Kind.SYMBOL : Token.Kind.NAME, name, end);
  }

  private void quoted(int opening) {
    int end = text.indexOf(QUOTES.charAt(QUOTES.indexOf(opening) | 1), at + 1);
    if (end < 0) {
      throw source.mistake(
          at, "this quote is never closed" + (opening == '\'' ? "; " + Hints.NO_TRANSPOSE : ""));
    }
    add(Token.Kind.TEXT, text.substring(at + 1, end), end + 1);
  }

  private void superscript() {
    int end = at;
    while (end < text.length() && SUPERSCRIPTS.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    add(Token.Kind.SYMBOL, "^", at);
    add(
        Token.Kind.NUMBER,
        Normalizer.normalize(text.substring(at, end), Normalizer.Form.NFKC),
        end);
  }

  private void symbol(int character) {
    if (character == '.' && at + 1 < text.length() && "^*/".indexOf(text.charAt(at + 1)) >= 0) {
      throw source.mistake(at, Hints.ofElementwise(text.charAt(at + 1)));
    }
    for (String pair : PAIRS) {
      if (text.startsWith(pair, at)) {
        add(Token.Kind.SYMBOL, pair.equals("**") ? "^" : pair, at + 2);
        return;
      }
    }
    String symbol =
        switch (character) {
          case '−', '–', '‐', '‑', '‒' -> "-";
          case '×', '·', '⋅', '∗', '∙' -> "*";
          case '÷', '∕', '⁄' -> "/";
          case '≤', '⩽', '≦' -> "<=";
          case '≥', '⩾', '≧' -> ">=";
          case '≠' -> "!=";
          default -> Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC);
        };
    if (!PAIRS.contains(symbol) && !(symbol.length() == 1 && SINGLES.contains(symbol))) {
      boolean afterCounter = tokens.size() > 1 && tokens.get(tokens.size() - 2).is("for");
      throw source.mistake(
          at, afterCounter ? "expected 'in', as in for i in 1:10" : unexpected(character));
    }
    add(Token.Kind.SYMBOL, symbol, at + Character.charCount(character));
  }

  private static String unexpected(int character) {
    String shown =
        Character.isISOControl(character)
            ? String.format(Locale.ROOT, "U+%04X", character)
            : "'" + Character.toString(character) + "'";
    return "unexpected character "
        + shown
        + switch (character) {
          case '=' -> "; compare with ==, <= or >=";
          case '&' -> "; write 'and'";
          case '|' -> "; write 'or', or abs(...)";
          case '!' -> "; write 'not'";
          case '~' -> "; write != or 'not'";
          case '@' -> "; " + Hints.NO_TRANSPOSE;
          case '√' -> "; write sqrt(...)";
          default -> "";
        };
  }

  private void add(Token.Kind kind, String word, int end) {
    tokens.add(new Token(kind, word, at));
    at = end;
  }
}
