package io.chaoswarm.cli;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.reproduce.Paper;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code chaoswarm completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.",
    footer = {"", "Example:", "  source <(chaoswarm completion)"})
final class CompletionCommand implements Subcommand {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  /** Names that an option takes. */
  private abstract static class Words implements Iterable<String> {
    abstract List<String> words();

    @Override
    public Iterator<String> iterator() {
      return words().iterator();
    }
  }

  static final class Algorithms extends Words {
    @Override
    List<String> words() {
      return Algorithm.names();
    }
  }

  static final class Maps extends Words {
    @Override
    List<String> words() {
      return ChaoticMap.names();
    }
  }

  static final class Problems extends Words {
    @Override
    List<String> words() {
      return Benchmark.names();
    }
  }

  static final class Devices extends Words {
    @Override
    List<String> words() {
      return List.of("auto", "java", "opencl", "gpu");
    }
  }

  static final class Precisions extends Words {
    @Override
    List<String> words() {
      return List.of("double", "single");
    }
  }

  static final class Shapes extends Words {
    @Override
    List<String> words() {
      return List.of("cpu", "gpu", "split");
    }
  }

  static final class Papers extends Words {
    @Override
    List<String> words() {
      return Paper.methods();
    }
  }

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    out.print(picocli.AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    out.flush();
    return ExitCode.DONE;
  }
}
