package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.testing.Exec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the README and the manual tell users to type. */
@Tag("long")
class ReadmeIT {
  /** Two pages may show one study, which takes long and leaves nothing that they go on with. */
  private static final Set<String> STUDIES = new HashSet<>();

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsAndProgramsRun(Path page, @TempDir Path folder) throws Exception {
    for (String name : List.of("chaoswarm", "examples", "target")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
    }
    for (String block : blocks(page, "sh")) {
      for (String command : block.lines().filter(line -> line.contains("./chaoswarm")).toList()) {
        if (!command.startsWith("./chaoswarm study") || STUDIES.add(command)) {
          assertFalse(
              Exec.run(folder, Map.of(), "sh", "-c", command).succeeded().out().isBlank(), command);
        }
      }
    }
    for (String program :
        blocks(page, "java").stream().filter(block -> block.contains(" main(")).toList()) {
      Files.writeString(folder.resolve("Example.java"), program);
      assertFalse(
          Exec.run(folder, Map.of(), Exec.JAVA, "-cp", "target/chaoswarm.jar", "Example.java")
              .succeeded()
              .out()
              .isBlank());
    }
  }

  @Test
  void theReadmeOpensWithAWholeProgram() throws IOException {
    assertTrue(blocks(Path.of("README.md"), "java").get(0).contains("public static void main("));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    Pattern.compile("\\]\\((?!https?:)([^)#]+)")
        .matcher(Files.readString(page))
        .results()
        .forEach(
            link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
  }
}
