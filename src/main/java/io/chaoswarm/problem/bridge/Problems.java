package io.chaoswarm.problem.bridge;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.CopiedFile;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Facades;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Converts between a {@link Problem} and its {@link Model}, and between their parts. */
public final class Problems {
  private Problems() {}

  public static Problem of(Model model) {
    return Facades.wrap(model, Problem.class);
  }

  public static Model modelOf(Problem problem) {
    return Facades.unwrap(problem, Model.class);
  }

  /** Reads a problem file. With a root, it and its tables were copied below that. */
  public static Problem read(Path file, @Nullable Path root) {
    return root == null
        ? Problem.read(file)
        : Facades.wrap(new CopiedFile(root, file), Problem.class);
  }

  public static Bounds boundsOf(Model model) {
    return Facades.wrap(model.bounds(), Bounds.class);
  }

  /** What a user sees of a particle. The position is taken over. */
  public static Solution solution(Model model, double[] position, double[] scores) {
    return Facades.wrap(model.scored(position, scores), Solution.class);
  }
}
