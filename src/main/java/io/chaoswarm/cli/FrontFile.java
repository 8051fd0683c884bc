package io.chaoswarm.cli;

import io.chaoswarm.Result;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.FrontTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the front when the run ends: objectives, any violation, and variables. */
record FrontFile(Path path, Subject subject) implements Watcher {

  @Override
  public Optional<String> finish(Result result) {
    try (Writer file = Files.newBufferedWriter(path)) {
      List<String> header = new ArrayList<>(subject.objectiveNames());
      subject
          .problem()
          .model()
          .variables()
          .coordinateNames()
          .forEach(name -> header.add(FrontTable.headingOfVariable(name)));
      if (subject.constrained()) {
        header.add("violation");
      }
      file.write(String.join(",", header) + "\n");
      for (Solution point : result.front()) {
        double[] violation =
            subject.constrained() ? new double[] {point.violation()} : new double[0];
        file.write(
            Stream.of(point.values(), point.position(), violation)
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Numbers::exact)
                .collect(Collectors.joining(",", "", "\n")));
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot write " + path + ": " + Failures.describe(e));
    }
  }
}
