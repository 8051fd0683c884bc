package io.chaoswarm.cli.options;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.reproduce.Paper;
import java.util.Iterator;
import java.util.List;

/** The values that a shell offers for an option. */
public final class Completions {
  private Completions() {}

  /** Names that an option takes. */
  abstract static class Words implements Iterable<String> {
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

  /** The names of the chaotic maps. */
  public static final class Maps extends Words {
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

  /** The kinds of device. */
  public static final class Devices extends Words {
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

  /** The methods whose papers can be reproduced. */
  public static final class Papers extends Words {
    @Override
    List<String> words() {
      return Paper.methods();
    }
  }
}
