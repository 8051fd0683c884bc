package io.chaoswarm.problem.model;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Accessors;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the library needs of {@code io.chaoswarm.problem} beyond its API. */
public interface ProblemAccess {
  ProblemAccess PROBLEMS = Accessors.beside(Problem.class, ProblemAccess.class);

  Problem of(Model model);

  Model modelOf(Problem problem);

  /** The box that particles move in. */
  Bounds boundsOf(Model model);

  /** The user's view of a particle. Takes ownership of {@code position}. */
  Solution solution(Model model, double[] position, double[] scores);

  ScoredPoint pointOf(Solution solution);

  /** Code of one objective, whose evaluator all runs share. */
  Code code(String name, int constraints, Evaluator evaluator);

  /** Reads a problem file. With a root, it and its tables were copied below that. */
  Problem read(Path file, @Nullable Path root);
}
