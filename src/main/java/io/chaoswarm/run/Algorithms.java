package io.chaoswarm.run;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.formula.rule.RuleFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Finds the algorithm that a user means, and tells which problems it takes. */
public final class Algorithms {
  private Algorithms() {}

  /** A name, or else an algorithm file, whose path starts from a folder. */
  public static Algorithm of(String nameOrFile, Path folder) {
    if (Algorithm.names().stream().anyMatch(nameOrFile::equalsIgnoreCase)) {
      return Algorithm.named(nameOrFile);
    }
    Path file = folder.resolve(nameOrFile);
    boolean isFile =
        nameOrFile.toLowerCase(Locale.ROOT).endsWith(".toml")
            || nameOrFile.contains("/")
            || Files.isRegularFile(file);
    return isFile ? Algorithm.read(file) : Algorithm.named(nameOrFile);
  }

  /** The algorithm of a rule that was stored as {@link RuleFile#text}. */
  public static Algorithm ofStoredRule(String text) {
    return ALGORITHMS.of(RuleFile.parse(text));
  }

  /** The file that an algorithm was read from, if it was, which no output may replace. */
  public static List<Path> inputsOf(Algorithm algorithm) {
    RuleFile file = ALGORITHMS.specOf(algorithm).traits().file();
    return file == null || file.path() == null ? List.of() : List.of(file.path());
  }

  /** Those with a name that take a number of objectives, the default first. */
  public static List<Algorithm> taking(int objectives) {
    return Algorithm.names().stream()
        .map(Algorithm::named)
        .filter(each -> takes(each, objectives))
        .toList();
  }

  public static boolean takes(Algorithm algorithm, int objectives) {
    return ALGORITHMS.specOf(algorithm).traits().severalObjectives() == (objectives > 1);
  }

  /**
   * The algorithm to run for a number of objectives. It refuses a problem that the algorithm is not
   * made for, and names the methods that are.
   */
  public static Algorithm forObjectives(Algorithm algorithm, int objectives) {
    if (takes(algorithm, objectives)) {
      return algorithm;
    } else if (algorithm.name().equals("auto")
        && ALGORITHMS.specOf(algorithm).origin() == AlgorithmSpec.Origin.BUILT_IN) {
      return taking(objectives).get(0);
    }
    throw new IllegalArgumentException(
        algorithm.name()
            + " takes "
            + (objectives > 1 ? "one objective" : "several objectives")
            + ", but the problem has "
            + objectives
            + "; these would do: "
            + taking(objectives).stream().map(Algorithm::name).collect(Collectors.joining(", ")));
  }
}
