package io.chaoswarm.reproduce;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.support.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A paper's tables.
 *
 * @param method the name of its method here
 * @param runs how many seeds each figure is taken over, unless the user chooses
 * @param notes what a reader of the rows must know
 */
public record Paper(
    String method, String citation, int runs, List<Claim> claims, List<String> notes) {
  private static final Map<String, Supplier<Paper>> ALL = all();

  private static Map<String, Supplier<Paper>> all() {
    Map<String, Supplier<Paper>> papers = new LinkedHashMap<>();
    papers.put("coa", LiAndJiang::paper);
    papers.put("cls-pso", LiuAndYang::paper);
    papers.put("acpso", Xu::paper);
    papers.put("arnold-pso", Wang::paper);
    papers.put("h-cmopso", Chai::paper);
    return papers;
  }

  /** The methods that have a paper to reproduce. */
  public static List<String> methods() {
    return List.copyOf(ALL.keySet());
  }

  public static Paper of(String method) {
    Supplier<Paper> paper = ALL.get(method.toLowerCase(Locale.ROOT));
    if (paper != null) {
      return paper.get();
    }
    throw new IllegalArgumentException(
        Algorithm.names().contains(method.toLowerCase(Locale.ROOT))
            ? method
                + " has no paper of its own to reproduce; these do: "
                + String.join(", ", methods())
            : Names.unknown("method", method, methods()));
  }
}
