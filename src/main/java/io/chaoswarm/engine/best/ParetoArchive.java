package io.chaoswarm.engine.best;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Faults;
import io.chaoswarm.engine.HostScoring;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Table;
import io.chaoswarm.pareto.Truncation;
import io.chaoswarm.pareto.geometry.FrontProgress;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best points under several objectives. Their scores are on the host. Their positions stay on
 * the device, for rules to read, until a strategy, a listener, a checkpoint or the result asks for
 * them.
 *
 * <p>While no point is feasible, it holds the one of least violation. A point with a value that is
 * not finite stays only until there is any other, so that a swarm always has a guide.
 */
public final class ParetoArchive implements BestTracker, Archive {
  /** Points that wait to be merged, in buffers of the archive's own if theirs were needed again. */
  private record Batch(Points points, int count, boolean own) {}

  private final Model model;
  private final Backend backend;
  private final int capacity;
  private final Truncation truncation;
  private final boolean costly;
  private final Buffer positions;
  private final List<Batch> offered = new ArrayList<>();
  private final FrontProgress progress = new FrontProgress();

  /** In the order of their objectives. */
  private List<Member> members = List.of();

  /** The last members whose positions the host has, which are what outlasts a failed device. */
  private List<Member> secured = List.of();

  private boolean allRead;
  private long updates;
  private double[][] objectives = new double[0][];
  private double violationWhenAsked = Double.POSITIVE_INFINITY;

  /** Where evaluations are costly, the host reads each position as it enters. */
  public ParetoArchive(
      Model model, Backend backend, int capacity, Truncation truncation, boolean costly) {
    this.costly = costly;
    this.model = model;
    this.backend = backend;
    this.capacity = capacity;
    this.truncation = truncation;
    positions = backend.allocate(capacity, model.dimension(), false);
  }

  @Override
  public int size() {
    catchUp();
    return members.size();
  }

  @Override
  public double[][] objectives() {
    catchUp();
    double[][] copies = new double[objectives.length][];
    Arrays.setAll(copies, member -> objectives[member].clone());
    return copies;
  }

  @Override
  public double[] position(int member) {
    catchUp();
    readPositions();
    return members.get(member).position().clone();
  }

  /** The members' positions, in no order. */
  public Buffer buffer() {
    return positions;
  }

  /**
   * Each member's row in {@link #buffer}, counted from 1, then zeros. Nothing pending is merged.
   */
  public double[] rows() {
    double[] rows = new double[capacity];
    for (int member = 0; member < members.size(); member++) {
      rows[member] = members.get(member).row + 1;
    }
    return rows;
  }

  /** The number of members after the last merge. Nothing pending is merged. */
  public int sizeWhenRead() {
    return members.size();
  }

  @Override
  public void offer(Points points, int count) {
    offered.add(new Batch(points, count, false));
  }

  /**
   * Copies a pending batch aside instead of merging it, since a merge would change the members
   * behind indices that a strategy may hold.
   */
  @Override
  public void beforeChanging(Points points) {
    offered.replaceAll(
        batch -> {
          if (!batch.points().equals(points)) {
            return batch;
          }
          Points own = Points.allocate(backend, model, batch.count());
          backend.copy(Copy.of(points, own, batch.count(), Copy.When.ALWAYS));
          return new Batch(own, batch.count(), true);
        });
  }

  @Override
  public void endIteration() {
    catchUp();
  }

  @Override
  public void catchUp() {
    if (offered.isEmpty()) {
      return;
    }
    List<Batch> batches = List.copyOf(offered);
    offered.clear();
    ArchiveUpdate update = new ArchiveUpdate(members, objectives, model.columns().objectives());
    for (int number = 0; number < batches.size(); number++) {
      Batch batch = batches.get(number);
      update.add(
          number, backend.read(batch.points().scores(), batch.count())::row, upTo(batch.count()));
    }
    enter(update, batches.stream().map(Batch::points).toList());
    Member faulty = update.faulty();
    if (faulty != null) {
      Buffer source = batches.get(faulty.batch).points().positions();
      Faults.check(model, faulty.scores, () -> backend.read(source, new int[] {faulty.index})[0]);
    }
    release(batches);
  }

  /** Makes the best of some points the members, in place of all that it holds and was offered. */
  public void adopt(Points points, int[] chosen) {
    if (model.objective() instanceof Objective.JavaClass
        && offered.stream().anyMatch(this::hasFault)) {
      // Merging the marked point throws the objective's own exception.
      catchUp();
    }
    RowView scores = backend.read(points.scores(), Arrays.stream(chosen).max().orElseThrow() + 1);
    ArchiveUpdate update =
        new ArchiveUpdate(List.of(), new double[0][], model.columns().objectives());
    update.add(0, scores::row, chosen);
    release(offered);
    offered.clear();
    enter(update, List.of(points));
  }

  private boolean hasFault(Batch batch) {
    RowView scores = backend.read(batch.points().scores(), batch.count());
    return IntStream.range(0, batch.count())
        .anyMatch(row -> scores.get(row, Columns.VIOLATION) < 0);
  }

  private void release(List<Batch> batches) {
    batches.stream().filter(Batch::own).forEach(batch -> batch.points().release(backend));
  }

  private static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }

  private void enter(ArchiveUpdate update, List<Points> batches) {
    List<Member> chosen = update.choose(capacity, truncation);
    List<Member> entering = giveRows(chosen);
    for (int number = 0; number < batches.size(); number++) {
      copyIn(batches.get(number).positions(), number, entering);
    }
    setMembers(chosen);
    // With a reading after 1, 2, 4, 8 updates and so on, a failed device loses half of the run at
    // most.
    if (Long.bitCount(++updates) == 1 || costly) {
      readPositions();
    }
  }

  private void setMembers(List<Member> chosen) {
    members = chosen;
    allRead = false;
    objectives = Member.objectivesOf(chosen);
  }

  private void readPositions() {
    if (!allRead) {
      List<Member> unread = members.stream().filter(member -> member.position == null).toList();
      if (!unread.isEmpty()) {
        double[][] rows =
            backend.read(positions, unread.stream().mapToInt(member -> member.row).toArray());
        for (int k = 0; k < rows.length; k++) {
          unread.get(k).position = rows[k];
        }
      }
      secured = members;
      allRead = true;
    }
  }

  /** Hands the rows of those that have left to the new members, and returns those. */
  private static List<Member> giveRows(List<Member> chosen) {
    List<Member> entering = new ArrayList<>();
    BitSet taken = new BitSet();
    for (Member member : chosen) {
      if (member.row == Member.OUTSIDE) {
        entering.add(member);
      } else {
        taken.set(member.row);
      }
    }
    int free = -1;
    for (Member member : entering) {
      free = taken.nextClearBit(free + 1);
      member.row = free;
    }
    return entering;
  }

  private void copyIn(Buffer source, int batch, List<Member> entering) {
    List<Member> own = new ArrayList<>(entering);
    own.removeIf(member -> member.batch != batch);
    if (!own.isEmpty()) {
      int[] sources = new int[own.size()];
      int[] targets = new int[own.size()];
      Arrays.setAll(sources, k -> own.get(k).index);
      Arrays.setAll(targets, k -> own.get(k).row);
      backend.copy(Copy.of(source, positions, sources.length).between(sources, targets));
    }
  }

  @Override
  public void giveUp() {
    offered.clear();
  }

  @Override
  public void secure(boolean deviceFailed) {
    try {
      if (!deviceFailed) {
        readPositions();
      }
    } catch (DeviceException lost) {
      // The device has failed too, so the last members whose positions were read are used.
    }
    setMembers(secured);
  }

  @Override
  public void salvage(HostScoring batch) {
    ArchiveUpdate update = new ArchiveUpdate(members, objectives, model.columns().objectives());
    update.add(0, batch::scores, upTo(batch.size()));
    setMembers(update.choose(capacity, truncation));
    giveRows(members).forEach(member -> member.position = batch.position(member.index));
    readPositions();
  }

  @Override
  public void state(NamedState state) {
    readPositions();
    violationWhenAsked = state.number("violation when asked", violationWhenAsked);
    double[] memory = state.numbers("progress", progress.save());
    int columns = model.columns().count();
    Table scores =
        state.table("scores", new Table(members.size(), columns, k -> members.get(k).scores));
    Table places =
        state.table(
            "positions",
            new Table(members.size(), model.dimension(), k -> members.get(k).position()));
    if (state.loading()) {
      progress.load(memory);
      int count = Math.min(scores.rows(), capacity);
      members = new ArrayList<>();
      for (int row = 0; row < count; row++) {
        double[] own = scores.shaped(count, columns).row().apply(row);
        members.add(new Member(0, row, own, model.columns().objectives()));
      }
      giveRows(members)
          .forEach(
              each ->
                  each.position = places.shaped(count, model.dimension()).row().apply(each.row));
      setMembers(members);
      readPositions();
      backend.write(positions, RowSource.of(count, row -> members.get(row).position()));
    }
  }

  @Override
  public boolean improved() {
    double violation = members.isEmpty() ? Double.POSITIVE_INFINITY : members.get(0).violation;
    boolean nearer = violation < violationWhenAsked;
    violationWhenAsked = violation;
    return (violation == 0 && progress.improvedBy(objectives)) || nearer;
  }

  @Override
  public Solution best() {
    if (members.isEmpty()) {
      double[] nothing = new double[model.columns().count() + model.dimension()];
      Arrays.fill(nothing, Double.NaN);
      return PROBLEMS.solution(model, Arrays.copyOf(nothing, model.dimension()), nothing);
    }
    readPositions();
    return members.get(0).solution(model);
  }

  @Override
  public List<Solution> front() {
    readPositions();
    return members.stream().filter(Member::scored).map(member -> member.solution(model)).toList();
  }
}
