package io.chaoswarm.support;

import com.samskivert.mustache.Mustache;
import java.io.Reader;
import java.io.StringReader;

/**
 * Fills the Mustache templates that the jar carries. What they insert is escaped for their
 * language.
 */
public final class Templates {
  private static final Mustache.Compiler HTML =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .withLoader(Templates::open)
          .withEscaper(Templates::inHtml);

  /** Braces belong to LaTeX, so its tags are written {@code <<so>>}. */
  private static final Mustache.Compiler LATEX =
      HTML.withDelims("<< >>").withEscaper(Latex::escaped);

  private Templates() {}

  public static String html(String name, Object values) {
    return HTML.compile(open(name)).execute(values);
  }

  public static String latex(String name, Object values) {
    return LATEX.compile(open(name)).execute(values);
  }

  private static Reader open(String name) {
    return new StringReader(Resources.text(name));
  }

  /** For XML too, which has no way to write most control characters. */
  public static String inHtml(String plain) {
    return plain
        .replaceAll("[\\p{Cntrl}&&[^\t\n\r]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
