package io.chaoswarm.run;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.stream.MapFamily;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.checkpoint.StoredPath;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An algorithm in a checkpoint's header, and the way back from there. */
public final class StoredAlgorithm {
  private static final String NAME = "algorithm";
  private static final String SETTING = "setting.";

  // None of these is written for a built-in method.
  private static final String VERSION = "strategy.version";
  private static final String RULE = "rule.text";
  private static final String RULE_FILE = "rule.file";

  private StoredAlgorithm() {}

  public static void write(Algorithm algorithm, Path checkpoint, Map<String, String> header) {
    AlgorithmSpec spec = ALGORITHMS.specOf(algorithm);
    RuleFile rule = spec.traits().file();
    header.put(NAME, algorithm.name());
    algorithm.settings().forEach((key, value) -> header.put(SETTING + key, value.toString()));
    if (rule != null) {
      header.put(RULE, rule.text());
      Algorithms.inputsOf(algorithm)
          .forEach(path -> StoredPath.write(RULE_FILE, path, checkpoint, header));
    } else if (spec.origin() != AlgorithmSpec.Origin.BUILT_IN) {
      header.put(VERSION, spec.traits().version());
    }
  }

  /** The checkpoint's own. A rule file is read again, so that a change to it is noticed. */
  public static Algorithm read(CheckpointFile file) {
    Algorithm algorithm = withDefaults(file);
    checkSameCode(file, algorithm);
    for (Map.Entry<String, String> setting : file.section(SETTING).entrySet()) {
      if (setting.getKey().equals(AlgorithmSpec.MAP_KEY)
          && !MapFamily.isBuiltIn(setting.getValue())
          && Double.isNaN(Numbers.parse(setting.getValue()))) {
        throw ownCode(file, "a map", setting.getValue(), "");
      }
      algorithm = algorithm.with(setting.getKey(), setting.getValue());
    }
    return algorithm;
  }

  /** The file that the checkpoint's algorithm was read from, if it was. */
  public static List<Path> inputsOf(CheckpointFile file) {
    return Stream.ofNullable(StoredPath.read(RULE_FILE, file)).toList();
  }

  private static Algorithm withDefaults(CheckpointFile file) {
    String rule = file.find(RULE);
    Path path = StoredPath.read(RULE_FILE, file);
    String name = file.text(NAME);
    if (rule != null) {
      return path != null && Files.exists(path)
          ? Algorithm.read(path)
          : Algorithms.ofStoredRule(rule);
    } else if (file.find(VERSION) != null
        && !(Algorithm.names().contains(name)
            && ALGORITHMS.specOf(Algorithm.named(name)).origin()
                == AlgorithmSpec.Origin.PROVIDED)) {
      throw ownCode(file, "a strategy", name, ", or put its provider on CHAOSWARM_CLASSPATH");
    }
    return Algorithm.named(name);
  }

  private static IllegalArgumentException ownCode(
      CheckpointFile file, String what, String name, String otherWay) {
    return new IllegalArgumentException(
        "the run of "
            + file.path()
            + " has "
            + what
            + " of your own, '"
            + Names.printable(name)
            + "'; resume it from Java, and give its algorithm again"
            + otherWay);
  }

  /** Refuses an algorithm that is not the checkpoint's. */
  public static void checkSame(CheckpointFile file, Algorithm algorithm) {
    checkSameCode(file, algorithm);
    algorithm.settings().forEach((key, value) -> file.checkSame(SETTING + key, value));
  }

  private static void checkSameCode(CheckpointFile file, Algorithm algorithm) {
    Map<String, String> now = new TreeMap<>();
    write(algorithm, file.path(), now);
    if (now.containsKey(RULE)
        && file.find(RULE) != null
        && !now.get(RULE).equals(file.find(RULE))) {
      throw new IllegalArgumentException(
          Algorithms.inputsOf(algorithm).stream()
                  .map(Path::toString)
                  .findFirst()
                  .orElse("the rule of '" + algorithm.name() + "'")
              + " has changed since the checkpoint "
              + file.path()
              + " was written; restore it, or start a new run");
    }
    file.checkSame(NAME, algorithm.name());
    if (!Objects.equals(now.get(RULE), file.find(RULE))
        || !Objects.equals(now.get(VERSION), file.find(VERSION))) {
      throw new IllegalArgumentException(
          "the run of "
              + file.path()
              + " has another method, or another version, of the name '"
              + algorithm.name()
              + "'; go back to that one, or start a new run");
    }
  }
}
