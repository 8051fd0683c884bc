package io.chaoswarm.support;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a user's text for LaTeX, so that it stays text and compiles without any package. */
public final class Latex {
  private static final Map<Integer, String> SPELLED =
      Map.of(
          (int) '\\',
          "\\textbackslash{}",
          (int) '~',
          "\\textasciitilde{}",
          (int) '^',
          "\\textasciicircum{}",
          (int) '<',
          "\\textless{}",
          (int) '>',
          "\\textgreater{}",
          (int) '|',
          "\\textbar{}",
          (int) '−',
          "$-$",
          (int) 'ο',
          "o",
          (int) '"',
          "\\textquotedblright{}");
  private static final List<String> GREEK =
      List.of(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega"
              .split(" ", -1));

  /** What pdfLaTeX sets with its usual fonts. */
  private static final Pattern PLAIN =
      Pattern.compile("[ -~ßæÆøØłŁ°±×µ–—…]|[A-Za-z][\\u0300-\\u0303\\u0308\\u030A\\u030C\\u0327]");

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  /** A word may be broken after so many letters, since a column can be narrow. */
  private static final int LONGEST_UNBROKEN = 7;

  private Latex() {}

  /** In braces, since a row that starts with [ or * would change the line break before it. */
  public static String escaped(String text) {
    return Names.withoutControls(text)
        .codePoints()
        .mapToObj(Latex::escaped)
        .collect(Collectors.joining("", "{", "}"));
  }

  /** The same, with places to break its long words. */
  public static String breakable(String text) {
    return Arrays.stream(text.split("(?<= )", -1))
        .map(
            word ->
                word.length() <= LONGEST_UNBROKEN + 2
                    ? escaped(word)
                    : Pattern.compile(
                            "(?s)\\p{Lu}{5}(?=\\p{Lu})|[\\p{L}\\p{N}]{1,"
                                + LONGEST_UNBROKEN
                                + "}[^\\p{L}\\p{N}]?|.")
                        .matcher(word)
                        .results()
                        .map(part -> escaped(part.group()))
                        .collect(Collectors.joining("\\allowbreak")))
        .collect(Collectors.joining());
  }

  private static String escaped(int letter) {
    String own = Character.toString(letter);
    if (SPELLED.containsKey(letter)) {
      return SPELLED.get(letter);
    } else if (letter >= 'α' && letter <= 'ω') {
      return "$\\" + GREEK.get(letter - 'α') + "$";
    } else if (SUPERSCRIPTS.contains(own)) {
      return "$^{" + "0123456789-".charAt(SUPERSCRIPTS.indexOf(own)) + "}$";
    } else if (PLAIN.matcher(Normalizer.normalize(own, Normalizer.Form.NFD)).matches()) {
      return ("&%$#_{}".contains(own) ? "\\" : "") + own;
    }
    // XeLaTeX and LuaLaTeX take any letter, but pdfLaTeX would stop at it.
    return "\\ifdefined\\Umathcode " + own + "\\else?\\fi{}";
  }
}
