package io.chaoswarm.engine;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point that is in the {@link Archive}, or may enter it. */
public final class Member {
  static final int OUTSIDE = -1;

  final Group group;
  final double[] scores;
  int guide = OUTSIDE;
  double[] position;
  private final int index;

  /** All minimised and finite; zeros if it is not {@link #scored}. */
  private final double[] objectives;

  private final double violation;
  private @Nullable Solution solution;

  Member(Group group, int index, double[] scores, int objectiveCount) {
    this.group = group;
    this.index = index;
    this.scores = scores;
    position = scores;
    objectives = new double[objectiveCount];
    boolean scored = scores[Columns.VIOLATION] >= 0;
    for (int k = 0; k < objectiveCount; k++) {
      scored &= Double.isFinite(scores[Columns.VALUE + k]);
      objectives[k] = scores[Columns.VALUE + k] + 0.0;
    }
    violation =
        scored ? Math.min(scores[Columns.VIOLATION], Double.MAX_VALUE) : Double.POSITIVE_INFINITY;
    if (!scored) {
      Arrays.fill(objectives, 0);
    }
  }

  public static double[][] objectivesOf(List<Member> members) {
    double[][] objectives = new double[members.size()][];
    for (int i = 0; i < objectives.length; i++) {
      objectives[i] = members.get(i).objectives;
    }
    return objectives;
  }

  /** Saves or loads members' scores and positions. */
  public static List<Member> kept(List<Member> members, Model model, Ledger ledger) {
    Member blank =
        new Member(
            Group.SWARM, 0, new double[model.columns().count()], model.columns().objectives());
    return ledger.list(
        members,
        blank,
        member -> {
          Member copy =
              new Member(Group.SWARM, 0, ledger.row(member.scores), model.columns().objectives());
          copy.position = ledger.row(member.position);
          return ledger.loading() ? copy : member;
        });
  }

  /** Its place in the batch that it came from. */
  public int index() {
    return index;
  }

  /** Its place among the {@link Group#GUIDES}. */
  public int guide() {
    return guide;
  }

  /** Where it is, once it has entered. The array must not be changed. */
  public double[] position() {
    return position;
  }

  /** Infinite if, and only if, it is not {@link #scored}. */
  public double violation() {
    return violation;
  }

  /** Whether its values are finite and its constraints are numbers. */
  boolean scored() {
    return violation < Double.POSITIVE_INFINITY;
  }

  Solution solution(Model model) {
    Solution known = solution == null ? model.solution(position.clone(), scores) : solution;
    solution = known;
    return known;
  }
}
