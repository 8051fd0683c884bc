package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class DevicesCommandTest {
  @Test
  void aSoundDevicePassesEveryCheck() {
    List<DeviceCheck.Finding> findings = new ArrayList<>();
    new DeviceCheck(Needs.openCl()).test(findings::add);
    assertTrue(findings.size() >= 3);
    findings.forEach(finding -> assertEquals("", finding.trouble(), finding.test()));
  }

  @Test
  void theShellCompletesCommandsOptionsAndNames(@TempDir Path folder) throws Exception {
    Needs.program("bash");
    Files.writeString(folder.resolve("completion"), Cli.run("completion").succeeded().out());
    for (Map.Entry<String, String> typed :
        Map.of(
                "stu",
                "study",
                "run --prec",
                "--precision",
                "run --algorithm h-c",
                "h-cmopso",
                "run --precision s",
                "single",
                "reproduce arn",
                "arnold-pso",
                "run rastr",
                "rastrigin")
            .entrySet()) {
      String script =
          ". ./completion; COMP_LINE='chaoswarm "
              + typed.getKey()
              + "'; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
              + " _complete_chaoswarm; echo ${COMPREPLY[*]}";
      assertEquals(
          typed.getValue(), Exec.run(folder, Map.of(), "bash", "-c", script).out().strip());
    }
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    for (String command :
        List.of(
            "run",
            "resume",
            "eval",
            "indicators",
            "study",
            "reproduce",
            "devices",
            "benchmark",
            "completion")) {
      assertTrue(
          Cli.run(command + " --help")
              .succeeded()
              .out()
              .matches("(?s).*Examples?:.*chaoswarm " + command + ".*"),
          command);
    }
  }
}
