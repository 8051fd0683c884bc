package io.chaoswarm.study.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * What a row of the tables stands for: one problem, or the instances of a function that each have a
 * single run. Those are its repeats, as in COCO.
 *
 * @param problem the first of them, under the row's label
 * @param size how many problems it holds
 */
public record Pool(StudyProblem problem, int size) {
  /** The pool of each problem, given how many runs each has. */
  static List<Pool> ofEach(List<StudyProblem> problems, IntUnaryOperator runs) {
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    for (int k = 0; k < problems.size(); k++) {
      StudyProblem problem = problems.get(k);
      boolean repeats =
          runs.applyAsInt(k) == 1
              && problem.spec() != null
              && problem.spec().isOneOfInstances()
              && !Double.isNaN(problem.metric().optimum());
      members
          .computeIfAbsent(
              repeats ? ofFunction(problem).title() : "" + k, first -> new ArrayList<>())
          .add(k);
    }
    Pool[] pools = new Pool[problems.size()];
    for (List<Integer> together : members.values()) {
      StudyProblem first = problems.get(together.get(0));
      Pool pool = new Pool(together.size() > 1 ? ofFunction(first) : first, together.size());
      together.forEach(k -> pools[k] = pool);
    }
    return List.of(pools);
  }

  private static StudyProblem ofFunction(StudyProblem instance) {
    return new StudyProblem(
        instance.label().replaceFirst(":\\d+$", ""),
        instance.problem(),
        instance.spec(),
        instance.identity(),
        instance.metric());
  }
}
